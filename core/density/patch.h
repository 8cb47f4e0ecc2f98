/* What the denoiser works on. */
#pragma once

#include "engine/tiles.h"

/* It looks so far round each pixel. */
#define FRACTAL_PATCH_MARGIN 32
#define FRACTAL_PATCH_SIDE (FRACTAL_TILE_SIDE + 2 * FRACTAL_PATCH_MARGIN)
/* With room for filters to read beyond both ends. */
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

/* Over many pixels, two halves that differ by more than this share of their sum show a heavy hit.
 */
#define FRACTAL_USUAL_IMBALANCE 0.25

#define FRACTAL_NOISE_OCTAVES 24

/* The noise in a channel. Its variance is about proportional to the density, by a factor which is
 * given at each octave of that, from the darkest up. */
typedef struct {
    gdouble darkest, white;
    gdouble factors[FRACTAL_NOISE_OCTAVES + 1];
} FractalNoiseLevel;
