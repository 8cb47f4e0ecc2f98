/* The looks of walkers, and the keys that variations may change. */
#include "walkers/variety.h"

static const gchar *const looks[] = {
    "",
    "wash=1",
    "wash=7",
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, TRUE, "cycles", 0.3, 0.6, 1.2},
    {FRACTAL_ASPECT_LOOK, TRUE, "cycles", 0.2, 0.6, 1.2},
    {FRACTAL_ASPECT_SHAPE, TRUE, "walkers", 0.6, 300, 6000},
    {FRACTAL_ASPECT_SHAPE, TRUE, "steps", 0.5, 800, 6000},
    {FRACTAL_ASPECT_SHAPE, TRUE, "throw", 0.6, 3, 20},
    {FRACTAL_ASPECT_SHAPE, TRUE, "wiggle", 0.8, 1, 60},
    {FRACTAL_ASPECT_SHAPE, FALSE, "seed", 1000, 0, 1e6},
    {0},
};

const FractalVariety fractal_walkers_variety = {"", looks, .wobbles = wobbles};
