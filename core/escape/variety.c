#include "escape/variety.h"

static const gchar *const looks[] = {
    "",
    "relief=true",
    "lines=true",
    "relief=true; lines=true; line-width=0.5",
    "coloring=stripes",
    "coloring=stripes; relief=true",
    "coloring=stripes; stripe-density=7; orbit-memory=12; lines=true; line-width=0.5",
    "coloring=distance",
    "coloring=distance; relief=true",
    "coloring=trap; trap-shape=cross",
    "coloring=trap; trap-shape=circle; orbit-memory=12; relief=true",
    "coloring=trap; orbit-memory=12; inside-coloring=nearest",
    "coloring=bands; lines=true",
    "relief=true; inside-coloring=nearest; inside-strength=0.5",
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, "cycles", 0.6, 0.6, 5, TRUE},
    {FRACTAL_ASPECT_COLORS, "offset", 0.35, -1e9, 1e9, FALSE},
    {FRACTAL_ASPECT_LOOK, "stripe-density", 2, 2, 10, FALSE},
    {FRACTAL_ASPECT_LOOK, "trap-re", 0.3, -1, 1, FALSE},
    {FRACTAL_ASPECT_LOOK, "trap-im", 0.3, -1, 1, FALSE},
    {FRACTAL_ASPECT_LOOK, "trap-size", 0.4, 0.3, 2, TRUE},
    {FRACTAL_ASPECT_LOOK, "orbit-memory", 0.5, 5, 100, TRUE},
    {FRACTAL_ASPECT_LOOK, "light-angle", 70, -1e6, 1e6, FALSE},
    {FRACTAL_ASPECT_LOOK, "relief-strength", 0.3, 0.4, 1.3, FALSE},
    {FRACTAL_ASPECT_LOOK, "line-width", 0.5, 0.3, 3, TRUE},
    {FRACTAL_ASPECT_LOOK, "cycles", 0.3, 0.6, 5, TRUE},
    {FRACTAL_ASPECT_SHAPE, "julia-re", 0.1, -2, 2, FALSE},
    {FRACTAL_ASPECT_SHAPE, "julia-im", 0.1, -2, 2, FALSE},
    {FRACTAL_ASPECT_SHAPE, "power", 0.6, 2, 8, FALSE},
    {FRACTAL_ASPECT_SHAPE, "rotation", 50, -1e6, 1e6, FALSE},
    {0},
};

const FractalVariety fractal_escape_variety = {"mapping=balanced", looks, wobbles};
