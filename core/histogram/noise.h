/* Measures the noise of a density picture while it builds up: at some of its pixels, the detail
 * that each block of samples adds is compared with that of the others. */
#pragma once

#include "histogram/kernels.h"

typedef struct FractalNoise FractalNoise;

/* The weighted count in a pixel so far. */
typedef guint64 (*FractalCountFunc)(gconstpointer data, gint x, gint y, guint channel);

/* What has been counted at those pixels. The tallies of a picture's parts can be added. */
typedef struct {
    guint64 rounds;
    guint64 sums[];
} FractalNoiseTally;

/* Each square of side x side pixels is treated as one pixel. */
FractalNoise *fractal_noise_new(gint width, gint height, guint channels, gint side);
void fractal_noise_free(FractalNoise *noise);

/* The size of a FractalNoiseTally, in bytes. */
gsize fractal_noise_get_tally_size(const FractalNoise *noise);
FractalNoiseTally *fractal_noise_tally(const FractalNoise *noise, FractalCountFunc count,
                                       gconstpointer data, guint64 rounds);
/* Takes the tally after a block. The unit is the density of a count of 1 in each round. */
void fractal_noise_observe(FractalNoise *noise, const FractalNoiseTally *tally, gdouble unit);

/* Whether there is an estimate yet, which takes two blocks. */
gboolean fractal_noise_is_known(const FractalNoise *noise);
FractalNoiseLevel fractal_noise_get_level(const FractalNoise *noise, guint channel);
/* The RMS noise of the picture under a usual exposure, as a share of white. */
gdouble fractal_noise_get_grain(const FractalNoise *noise);
