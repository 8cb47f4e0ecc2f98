/* How a cell's light is spread over the pixels round it.
 *
 * flam3 first blurs each cell over a disc, which is wider where hits are fewer (density
 * estimation), and then filters the cells down to pixels. Both steps are linear, so here they are
 * one: a footprint in pixels, for each size of disc and each place of a cell within its pixel. */
#pragma once

#include "flame/settings.h"

/* Up to this many hits in a pixel, each number has a level, and so a disc, of its own. Above it,
 * the level grows by the excess to the power of the estimator's curve. */
#define FRACTAL_FINE_LEVELS 100
/* A footprint's rows have this many zeros before, between and after them. */
#define FRACTAL_FOOTPRINT_GAP 6

typedef struct {
    gint16 left, top; /* from the cell's own pixel */
    gint16 width, height;
    guint32 start; /* of its first row, among the weights */
} FractalFootprint;

typedef struct {
    gint supersample;
    gint reach; /* the farthest pixel that any cell lights, from its own */
    guint levels;
    gdouble curve;
    FractalFootprint *footprints; /* by level, then by the cell's row and column in its pixel */
    gfloat *weights;
} FractalFootprints;

/* Lowers the settings' supersampling if a picture of that size would need too much memory, or
 * if the blur is so wide that fine cells would only waste time. */
FractalFootprints *fractal_footprints_new(const FractalFilterSettings *settings, gint width,
                                          gint height);
void fractal_footprints_free(FractalFootprints *footprints);
