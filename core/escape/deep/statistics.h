/* Statistics along a reference orbit. An orbit that skips steps by an approximation takes the
 * reference's values for those steps. */
#pragma once

#include "escape/deep/reference.h"
#include "escape/statistic.h"

/* A statistic of the outside along the reference. Entry m is its value before Z_m is taken in. */
gdouble *fractal_statistics_new(const FractalReference *reference,
                                const FractalStatistic *statistic, GError **error);

/* For each point of the reference, how many before it land on the trap's picture. */
guint32 *fractal_landings_new(const FractalReference *reference, const FractalImageTrap *trap,
                              GError **error);

/* log2 of |dz/dc| / |dz/dz1|, a ratio that settles once the orbit's derivative has grown. */
gdouble fractal_reference_find_gain(const FractalReference *reference, guint power);
