/* Series approximation, for views near a parabolic point.
 *
 * There an orbit creeps along for millions of steps while its delta stays small, but too large for
 * a linear skip. The delta is then a quickly converging power series in the point's own, and all
 * points can start where that series ends. */
#pragma once

#include "escape/deep/orbit.h"

/* For deltas up to radius * 2^exponent. The series is left empty where it would not pay. */
gboolean fractal_series_find(FractalSeries *series, const FractalJob *job,
                             const FractalReferenceOrbit *orbit, gdouble radius, gint64 exponent,
                             GError **error);
