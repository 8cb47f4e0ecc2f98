/* Short games on the calling thread, which show where a flame's points fall. */
#pragma once

#include "flame/game.h"

/* Aims a plotter: the view's height spans so many cells, and its centre lies at that column and
 * row. Returns a cell's area in the plane. */
gdouble fractal_plotter_aim(FractalPlotter *plotter, const FractalViewSettings *view,
                            gdouble height, gdouble column, gdouble row);

/* Up to about so many visible points, as pairs of floats, x and y. */
GArray *fractal_probe_points(const FractalGame *game, guint samples);

/* The density in a coarse grid over the view: a cell's share of all points, over its area. */
typedef struct {
    gsize size;
    gdouble area; /* of the view */
    gdouble densities[];
} FractalDensityMap;

FractalDensityMap *fractal_probe_view(const FractalGame *game, const FractalViewSettings *view,
                                      gdouble aspect, guint samples);
