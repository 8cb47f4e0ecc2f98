/* Turns a flame's histogram into a picture, as flam3 does.
 *
 * Each cell's sums are scaled to the logarithm of its density, and spread over its footprint. A
 * pixel's level then goes through gamma to give its opacity, and its colour is scaled alike. The
 * results are sRGB values: flames are not mixed in linear light. */
#pragma once

#include "flame/drawing.h"

/* A density d has the level gain * brightness * ln(1 + d). */
#define FRACTAL_BRIGHTNESS_GAIN (268.0 / 256)

/* The sink gets the mean of each square of shrink x shrink pixels, which must divide the picture.
 */
gboolean fractal_flame_paint(const FractalFlameDrawing *drawing, const FractalToneSettings *tone,
                             gint shrink, const FractalJob *job, const FractalSink *sink,
                             GError **error);
/* Hands the sink each pixel's density as a float: its share of all points, over its area. */
gboolean fractal_flame_measure(const FractalFlameDrawing *drawing, const FractalJob *job,
                               const FractalSink *sink, GError **error);

/* The widest row of cells that a tile reads, with room for whole vectors. */
static inline gsize fractal_tone_get_row_size(const FractalFlameDrawing *drawing)
{
    return (gsize)(drawing->footprints->supersample * (FRACTAL_TILE_SIDE + 2 * drawing->margin)) /
               16 * 16 +
           48;
}

/* The width of a tile's canvas, in pixels: room for every footprint that touches the tile. */
static inline gsize fractal_tone_get_canvas_width(const FractalFlameDrawing *drawing)
{
    return FRACTAL_TILE_SIDE + 4 * (gsize)drawing->margin + 8;
}

/* The most rows of cells that the estimator counts together. */
#define FRACTAL_WINDOW_ROWS 9

/* A worker's memory, in the arrays that the kernel needs. */
typedef struct {
    FractalLight *canvas;                    /* FRACTAL_TILE_SIDE rows */
    FractalLight *sums[FRACTAL_WINDOW_ROWS]; /* the latest rows of cells, in a ring */
    gfloat *hits[FRACTAL_WINDOW_ROWS];       /* their weights alone */
    gfloat *totals;                          /* of the hits in each column of the window */
    gfloat *factors, *levels, *columns;      /* of the cells that were hit */
} FractalToneScratch;

typedef struct {
    void (*paint)(const FractalFlameDrawing *drawing, const FractalToneSettings *tone,
                  const FractalRect *tile, const FractalToneScratch *scratch, FractalLight *light);
} FractalToneKernels;

FRACTAL_DECLARE_KERNELS(FractalToneKernels, fractal_tone_kernels)
