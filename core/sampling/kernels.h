#pragma once

#include "base/pixels.h"
#include "simd/isa.h"

#define FRACTAL_FILTER_WIDTH 64

/* How pixels are made from a grid of samples. */
typedef struct {
    gdouble map[2][3]; /* from a pixel's (column, row, 1) to its column and row in the grid */
    gfloat radius;     /* in samples */
    gfloat fade;       /* the usual weight of an odd row or column */
    gfloat variance;   /* along one axis, of a pixel whose samples each have a variance of 1 */
    gfloat freedom;    /* from 0 to 1: how far a pixel's fade may go from the usual one, to keep to
                          that */
} FractalFilter;

typedef struct {
    /* From light to something near what the eye sees. */
    void (*perceive)(const FractalLight *light, gsize n, FractalLight *shown);
    /* How far each of n such pixels is from what its neighbours predict. Rows are stride apart. */
    void (*measure_detail)(const FractalLight *shown, gsize stride, gsize n, gfloat *detail);
    /* From the light of a window, with a spare row after it; to a piece that is at
     * most FRACTAL_FILTER_WIDTH wide, with rows stride apart. Of both, only the sizes count. */
    void (*resample)(const FractalFilter *filter, FractalLight *light, const FractalRect *window,
                     const FractalRect *piece, gsize stride, FractalLight *pixels);
} FractalSamplingKernels;

FRACTAL_DECLARE_KERNELS(FractalSamplingKernels, fractal_sampling_kernels)
