/* The settings of a density picture. */
#pragma once

#include "color/settings.h"
#include "histogram/settings.h"
#include "plane/settings.h"

typedef struct {
    FractalPlaneSettings plane;
    gboolean is_anti; /* it draws the orbits that do not escape; from the type of fractal */
    guint32 shortest, green_limit, blue_limit;
    FractalGradientSettings gradient;
    FractalExposureSettings exposure;
    guint64 samples;
    guint32 seed;
} FractalDensitySettings;

extern const FractalSection fractal_density_sections[];
