/* How a histogram's densities become light. */
#pragma once

#include "keys/key.h"

typedef struct {
    /* Whether red, green and blue are counted apart, where otherwise one count goes through the
     * gradient. It comes from the type of fractal. */
    gboolean has_channels;
    const gchar *white_point;
    gdouble stops, gamma, saturation, roll_off, denoise;
} FractalExposureSettings;

extern const FractalKey fractal_exposure_keys[];
