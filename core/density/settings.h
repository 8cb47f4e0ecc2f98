/* What a density picture is given. */
#pragma once

#include "color/settings.h"
#include "plane/settings.h"

typedef struct {
    FractalPlaneSettings plane;
    /* These two come from the type of fractal. */
    gboolean is_anti;      /* it draws the orbits that do not escape */
    gboolean has_channels; /* red, green and blue have limits of their own */
    guint32 shortest, green_limit, blue_limit;
    FractalGradientSettings gradient;
    const gchar *white_point;
    gdouble exposure, gamma, saturation, roll_off, denoise;
    guint64 samples;
    guint32 seed;
} FractalDensitySettings;

extern const FractalSection fractal_density_sections[];
