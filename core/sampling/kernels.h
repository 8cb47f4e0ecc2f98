/* The kernels of sampling: finding detail for anti-aliasing, and resampling keyframes. */
#pragma once

#include "base/pixels.h"
#include "simd/isa.h"

#define FRACTAL_FILTER_WIDTH 64

/* How pixels are made from a grid of samples. */
typedef struct {
    gdouble map[2][3]; /* from a pixel's (column, row, 1) to its column and row in the grid */
    gfloat radius;     /* in samples */
    gfloat fade;       /* the usual weight of an odd row or column */
    /* The target for a pixel's variance along one axis, if each sample has a variance of 1. */
    gfloat variance;
    /* From 0 to 1: how far a pixel's fade may depart from the usual one to meet that variance. */
    gfloat freedom;
} FractalFilter;

typedef struct {
    /* Converts linear light to roughly perceptual values, by a square root. */
    void (*perceive)(const FractalLight *light, gsize n, FractalLight *shown);
    /* How far each of n perceptual pixels is from what its neighbours predict. Rows are `stride`
     * apart. */
    void (*measure_detail)(const FractalLight *shown, gsize stride, gsize n, gfloat *detail);
    /* Filters the light of a window of samples, which has a spare row after it, into a piece of the
     * frame. The piece is at most FRACTAL_FILTER_WIDTH wide, with rows `stride` apart. Only the
     * sizes of the two rectangles are used. */
    void (*resample)(const FractalFilter *filter, FractalLight *light, const FractalRect *window,
                     const FractalRect *piece, gsize stride, FractalLight *pixels);
} FractalSamplingKernels;

FRACTAL_DECLARE_KERNELS(FractalSamplingKernels, fractal_sampling_kernels)
