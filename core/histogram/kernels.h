/* The denoiser's kernel, and the patch of a picture that it works on. */
#pragma once

#include "engine/tiles.h"
#include "simd/isa.h"

/* How far the denoiser looks round each pixel. */
#define FRACTAL_PATCH_MARGIN 32
#define FRACTAL_PATCH_SIDE (FRACTAL_TILE_SIDE + 2 * FRACTAL_PATCH_MARGIN)
/* The rows start here, which leaves room for filters to read beyond both ends. */
#define FRACTAL_PATCH_START (9 * FRACTAL_PATCH_SIDE)
#define FRACTAL_PATCH_SIZE (FRACTAL_PATCH_SIDE * FRACTAL_PATCH_SIDE + 2 * FRACTAL_PATCH_START)

/* One channel of a tile and its margin, row by row from FRACTAL_PATCH_START. It starts zeroed. */
typedef struct {
    gdouble densities[FRACTAL_PATCH_SIZE];
    gboolean has_differences;
    gdouble differences[FRACTAL_PATCH_SIZE]; /* between two halves of the samples */
    gdouble smooth[2][FRACTAL_PATCH_SIZE], energy[FRACTAL_PATCH_SIZE], spare[FRACTAL_PATCH_SIZE];
    gdouble variances[FRACTAL_PATCH_SIZE], cuts[FRACTAL_PATCH_SIZE], noise[FRACTAL_PATCH_SIZE];
    gsize rows;
} FractalPatch;

/* Summed over many pixels, the two halves of the samples differ by less than this share of their
 * total, unless one of them has a single hit of great weight. */
#define FRACTAL_USUAL_IMBALANCE 0.25

#define FRACTAL_NOISE_OCTAVES 24

/* The noise in a channel. Its variance is about proportional to the density, by a factor which is
 * given at each octave of that, from the darkest up. */
typedef struct {
    gdouble darkest, white;
    gdouble factors[FRACTAL_NOISE_OCTAVES + 1];
} FractalNoiseLevel;

typedef struct {
    /* Smooths the patch's densities in place. The strength goes from 0 to 1. */
    void (*denoise)(FractalPatch *patch, const FractalNoiseLevel *noise, gdouble strength);
} FractalHistogramKernels;

FRACTAL_DECLARE_KERNELS(FractalHistogramKernels, fractal_histogram_kernels)
