/* The looks of solids, and the keys that variations may change. */
#include "solid/variety.h"

static const gchar *const looks[] = {
    "",
    "glow=0.6",
    "highlights=1.5; shadow-softness=0.05",
    "fog=1.2; occlusion=1.4",
    "light-azimuth=70; light-elevation=20; light-strength=2.4; fill-light=0.6",
    "light-azimuth=10; light-elevation=70; light-strength=2",
    "shadows=0.3; fill-light=1.4; light-strength=0.9; occlusion=1.6",
    "depth-of-field=10; glow=0.3",
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, TRUE, "cycles", 0.4, 0.6, 2.5},
    {FRACTAL_ASPECT_COLORS, FALSE, "offset", 0.3, -1e9, 1e9},
    {FRACTAL_ASPECT_LOOK, FALSE, "light-azimuth", 35, -80, 80},
    {FRACTAL_ASPECT_LOOK, FALSE, "light-elevation", 20, -10, 75},
    {FRACTAL_ASPECT_LOOK, TRUE, "highlights", 0.5, 0.1, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "power", 2.5, 3, 14},
    {FRACTAL_ASPECT_SHAPE, FALSE, "box-scale", 0.25, -3, 3},
    {FRACTAL_ASPECT_SHAPE, FALSE, "box-min-radius", 0.12, 0.2, 0.9},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-re", 0.1, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-im", 0.1, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-j", 0.12, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-k", 0.12, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "azimuth", 35, -1e6, 1e6},
    {FRACTAL_ASPECT_SHAPE, FALSE, "elevation", 15, -40, 70},
    {0},
};

const FractalVariety fractal_solid_variety = {"", looks, .wobbles = wobbles};
