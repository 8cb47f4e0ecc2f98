#pragma once

#include "plane/trace.h"

/* The plane's settings are the start of FractalCustomSettings. */
FractalTrace *fractal_custom_trace(const FractalPlaneSettings *plane, gdouble re, gdouble im,
                                   gint steps);
