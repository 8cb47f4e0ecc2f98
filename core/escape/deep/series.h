/* Series approximation, for views near a parabolic point.
 *
 * There an orbit creeps along for millions of steps while its delta stays small, but too large for
 * a linear skip. The delta is then a quickly converging power series in the initial delta, and all
 * points can start at the last step where that series is valid. */
#pragma once

#include "escape/deep/orbit.h"

/* Finds the series for initial deltas up to radius * 2^exponent. It is left empty where it would
 * save little. */
gboolean fractal_series_find(FractalSeries *series, const FractalJob *job,
                             const FractalReferenceOrbit *orbit, gdouble radius, gint64 exponent,
                             GError **error);
