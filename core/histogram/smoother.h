/* Reads the tiles of a histogram through the denoiser. */
#pragma once

#include "histogram/histogram.h"

typedef struct {
    const FractalHistogram *histogram;
    const FractalHistogramKernels *kernels;
    gdouble strength;
    gint margin;
    FractalNoiseLevel noise[FRACTAL_MAX_CHANNELS];
} FractalSmoother;

/* A row of a tile with its margin. Channels are side by side. */
typedef gfloat FractalPatchRow[FRACTAL_PATCH_SIDE * FRACTAL_MAX_CHANNELS];

typedef struct {
    FractalPatch patch;
    FractalPatchRow densities[FRACTAL_PATCH_SIDE], differences[FRACTAL_PATCH_SIDE];
} FractalSmootherScratch;

FractalSmoother fractal_smoother_new(const FractalHistogram *histogram, FractalIsa isa,
                                     gdouble strength);

/* Reads a denoised tile into the scratch. Runs on any thread. */
void fractal_smoother_read(const FractalSmoother *smoother, const FractalRect *tile,
                           FractalSmootherScratch *scratch);

/* A row of the tile that was read last, without its margin. */
static inline gfloat *fractal_smoother_get_row(const FractalSmoother *smoother,
                                               FractalSmootherScratch *scratch, gint y)
{
    return scratch->densities[y + smoother->margin] +
           (gsize)smoother->margin * smoother->histogram->shape.channels;
}
