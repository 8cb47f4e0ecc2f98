/* A statistic of the outside along a reference orbit, which a linear approximation passes on to the
 * orbits that take it. */
#pragma once

#include "escape/deep/reference.h"
#include "escape/statistic.h"

/* Entry m is the value before Z_m is taken in. */
gdouble *fractal_statistics_new(const FractalReference *reference,
                                const FractalStatistic *statistic, GError **error);
