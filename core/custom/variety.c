/* The keys that variations of a formula in code may change, and by how much. */
#include "custom/variety.h"

#include "escape/variety.h"

#define COMPLEX(key, step, reach)                                                                  \
    {FRACTAL_ASPECT_SHAPE, FALSE, key "-re", step, -(reach), reach},                               \
    {                                                                                              \
        FRACTAL_ASPECT_SHAPE, FALSE, key "-im", step, -(reach), reach                              \
    }

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_COLORS, TRUE, "cycles", 0.5, 0.6, 4},
    {FRACTAL_ASPECT_COLORS, FALSE, "offset", 0.35, -1e9, 1e9},
    {FRACTAL_ASPECT_LOOK, FALSE, "root-shade", 0.2, 0.4, 1},
    {FRACTAL_ASPECT_LOOK, FALSE, "trap-re", 0.3, -1, 1},
    {FRACTAL_ASPECT_LOOK, FALSE, "light-angle", 70, -1e6, 1e6},
    {FRACTAL_ASPECT_SHAPE, FALSE, "power", 1.5, 2, 8},
    COMPLEX("relaxation", 0.3, 1.7),
    COMPLEX("feedback", 0.05, 1),
    COMPLEX("julia", 0.08, 4),
    COMPLEX("p1", 0.15, 1e6),
    COMPLEX("p2", 0.15, 1e6),
    COMPLEX("p3", 0.15, 1e6),
    COMPLEX("p4", 0.15, 1e6),
    COMPLEX("p5", 0.15, 1e6),
    {0},
};

const FractalVariety fractal_custom_variety = {"mapping=balanced", fractal_escape_looks,
                                               .wobbles = wobbles};
