#include "density/variety.h"

static const gchar *const looks[] = {
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, "saturation", 0.5, 0.5, 3.5, TRUE},
    {FRACTAL_ASPECT_COLORS, "green-iterations", 0.8, 20, 5000, TRUE},
    {FRACTAL_ASPECT_COLORS, "blue-iterations", 0.8, 10, 1000, TRUE},
    {FRACTAL_ASPECT_COLORS, "exposure", 0.2, -1, 1.5, FALSE},
    {FRACTAL_ASPECT_LOOK, "exposure", 0.7, -1, 1.5, FALSE},
    {FRACTAL_ASPECT_LOOK, "gamma", 0.3, 0.7, 3, TRUE},
    {FRACTAL_ASPECT_SHAPE, "power", 1, 2, 6, FALSE},
    {FRACTAL_ASPECT_SHAPE, "min-iterations", 1, 1, 300, TRUE},
    {FRACTAL_ASPECT_SHAPE, "rotation", 50, -1e6, 1e6, FALSE},
    {0},
};

const FractalVariety fractal_density_variety = {"", looks, wobbles};
