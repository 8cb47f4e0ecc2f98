/* Traces the orbit of one point under a formula in code. */
#pragma once

#include "plane/trace.h"

/* `plane` must point to the start of a FractalCustomSettings. */
FractalTrace *fractal_custom_trace(const FractalPlaneSettings *plane, gdouble re, gdouble im,
                                   gint steps);
