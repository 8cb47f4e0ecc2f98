/* A statistic of the outside along a reference orbit, which a linear approximation passes on to the
 * orbits that take it. */
#pragma once

#include "escape/deep/reference.h"
#include "escape/statistic.h"

/* Entry m is the value before Z_m is taken in. */
gdouble *fractal_statistics_new(const FractalReference *reference,
                                const FractalStatistic *statistic, GError **error);

/* For each point of the reference, how many before it land on the trap's picture. */
guint32 *fractal_landings_new(const FractalReference *reference, const FractalImageTrap *trap,
                              GError **error);

/* log2 of the size of dz/dc over that of dz/dz1, once the orbit has grown. */
gdouble fractal_reference_find_gain(const FractalReference *reference, guint power);
