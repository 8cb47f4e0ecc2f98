/* What a renderer suggests: a look to start from, and ways in which a picture may be varied. */
#pragma once

#include "fractal-layer.h"

/* A key that may take a random step from its value. */
typedef struct {
    FractalAspect aspect;
    gboolean is_factor;
    const gchar *key;
    gdouble step;      /* the usual size at the full amount; of the logarithm, if it is a factor */
    gdouble low, high; /* beyond these, it seldom looks good */
} FractalWobble;

/* Its texts are pairs of a recipe. Each list ends with a row of zeros. */
typedef struct {
    const gchar *start;        /* what a new picture in the dialog has, besides the defaults */
    const gchar *const *looks; /* each takes the place of all the keys of the shading */
    const FractalWobble *wobbles;
} FractalVariety;
