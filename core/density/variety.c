/* Which keys of a density picture the explorer varies, and by how much. */
#include "density/variety.h"

static const gchar *const looks[] = {
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, TRUE, "saturation", 0.5, 0.5, 3.5},
    {FRACTAL_ASPECT_COLORS, TRUE, "green-iterations", 0.8, 20, 5000},
    {FRACTAL_ASPECT_COLORS, TRUE, "blue-iterations", 0.8, 10, 1000},
    {FRACTAL_ASPECT_COLORS, FALSE, "exposure", 0.2, -1, 1.5},
    {FRACTAL_ASPECT_LOOK, FALSE, "exposure", 0.7, -1, 1.5},
    {FRACTAL_ASPECT_LOOK, TRUE, "gamma", 0.3, 0.7, 3},
    {FRACTAL_ASPECT_SHAPE, FALSE, "power", 1, 2, 6},
    {FRACTAL_ASPECT_SHAPE, TRUE, "min-iterations", 1, 1, 300},
    {FRACTAL_ASPECT_SHAPE, FALSE, "rotation", 50, -1e6, 1e6},
    {0},
};

const FractalVariety fractal_density_variety = {"", looks, .wobbles = wobbles};
