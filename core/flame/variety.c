/* Which keys of a flame the explorer varies, and by how much. */
#include "flame/variety.h"

static const gchar *const looks[] = {
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_LOOK, TRUE, "brightness", 0.6, 1, 100},
    {FRACTAL_ASPECT_LOOK, TRUE, "gamma", 0.3, 1.5, 5},
    {FRACTAL_ASPECT_SHAPE, FALSE, "spin", 30, -1e6, 1e6},
    {0},
};

const FractalVariety fractal_flame_variety = {"", looks, .wobbles = wobbles};
