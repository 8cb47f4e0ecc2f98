#include "walkers/variety.h"

static const gchar *const looks[] = {
    "",
    "wash=1",
    "wash=7",
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, "cycles", 0.3, 0.6, 1.2, TRUE},
    {FRACTAL_ASPECT_LOOK, "cycles", 0.2, 0.6, 1.2, TRUE},
    {FRACTAL_ASPECT_SHAPE, "walkers", 0.6, 300, 6000, TRUE},
    {FRACTAL_ASPECT_SHAPE, "steps", 0.5, 800, 6000, TRUE},
    {FRACTAL_ASPECT_SHAPE, "throw", 0.6, 3, 20, TRUE},
    {FRACTAL_ASPECT_SHAPE, "wiggle", 0.8, 1, 60, TRUE},
    {FRACTAL_ASPECT_SHAPE, "seed", 1000, 0, 1e6, FALSE},
    {0},
};

const FractalVariety fractal_walkers_variety = {"", looks, wobbles};
