/* The looks of escape-time pictures, and the keys that variations may change. */
#include "escape/variety.h"

const gchar *const fractal_escape_looks[] = {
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
    {FRACTAL_ASPECT_COLORS, TRUE, "cycles", 0.6, 0.6, 5},
    {FRACTAL_ASPECT_COLORS, FALSE, "offset", 0.35, -1e9, 1e9},
    {FRACTAL_ASPECT_LOOK, FALSE, "stripe-density", 2, 2, 10},
    {FRACTAL_ASPECT_LOOK, FALSE, "trap-re", 0.3, -1, 1},
    {FRACTAL_ASPECT_LOOK, FALSE, "trap-im", 0.3, -1, 1},
    {FRACTAL_ASPECT_LOOK, TRUE, "trap-size", 0.4, 0.3, 2},
    {FRACTAL_ASPECT_LOOK, TRUE, "orbit-memory", 0.5, 5, 100},
    {FRACTAL_ASPECT_LOOK, FALSE, "light-angle", 70, -1e6, 1e6},
    {FRACTAL_ASPECT_LOOK, FALSE, "relief-strength", 0.3, 0.4, 1.3},
    {FRACTAL_ASPECT_LOOK, TRUE, "line-width", 0.5, 0.3, 3},
    {FRACTAL_ASPECT_LOOK, TRUE, "cycles", 0.3, 0.6, 5},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-re", 0.1, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "julia-im", 0.1, -2, 2},
    {FRACTAL_ASPECT_SHAPE, FALSE, "power", 0.6, 2, 8},
    {FRACTAL_ASPECT_SHAPE, FALSE, "rotation", 50, -1e6, 1e6},
    {0},
};

const FractalVariety fractal_escape_variety = {"mapping=balanced", fractal_escape_looks,
                                               .wobbles = wobbles};
