/* Measures the noise of a density picture while it builds up: at some of its pixels, the detail
 * that each block of samples adds is compared with that of the others. */
#pragma once

#include "density/orbits.h"

typedef struct FractalNoise FractalNoise;

/* The mean densities so far of part of a row, with channels side by side. */
typedef void (*FractalDensityFunc)(gconstpointer data, gint x, gint y, gint n, gfloat *densities);

FractalNoise *fractal_noise_new(gint width, gint height, guint channels);
void fractal_noise_free(FractalNoise *noise);

/* After each block, with the amount of all samples so far, in any unit. */
void fractal_noise_observe(FractalNoise *noise, FractalDensityFunc read, gconstpointer data,
                           gdouble amount);

/* There is nothing to go by until two blocks are done. */
gboolean fractal_noise_is_known(const FractalNoise *noise);
FractalNoiseLevel fractal_noise_get_level(const FractalNoise *noise, guint channel);
/* The RMS noise of the picture under a usual exposure, as a share of white. */
gdouble fractal_noise_get_grain(const FractalNoise *noise);
