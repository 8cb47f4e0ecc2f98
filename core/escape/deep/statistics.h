/* What a watch would have noted along a track, so that a skip can bring an orbit's notes up to
 * date. */
#pragma once

#include "escape/deep/reference.h"
#include "plane/iteration.h"

/* Entry m is the value before Z_m is seen. Only for the watches of the outside. */
gdouble *fractal_memos_new(const FractalReference *track, const FractalIteration *iteration,
                           GError **error);
