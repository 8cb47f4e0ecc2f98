/* The settings of adaptive anti-aliasing, which the renderers that sample pixels share. */
#pragma once

#include "keys/key.h"

typedef struct {
    guint32 side; /* of the grid of samples in a pixel that has detail */
    gdouble threshold;
} FractalAntialiasSettings;

extern const FractalKey fractal_antialias_keys[];
