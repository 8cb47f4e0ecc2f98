/* Splits a picture into detail at several scales, and turns each down where it has little more
 * energy than the noise would give it: a local Wiener filter on the "a trous" wavelet transform.
 * Some of the grain is always left, and grain that is too faint to see is left alone. */
#include "histogram/kernels.h"
#include "simd/simd.h"

#define SCALES 4
/* The noise's energy is overestimated by this factor, since it often exceeds its mean. */
#define CAUTION 2.2
/* The share of the grain that is always left. It is halved where grain is 1 / COARSE of the level.
 */
#define LEAST_GAIN 0.15
#define COARSE 4
/* A pixel is a speck if it stands out by more than PEAK times its neighbours' excess plus SPECK
 * standard deviations. */
#define PEAK 3.0
#define SPECK 4.5
/* A pixel is a stray if its halves differ by this many times as much as those round it. */
#define STRAY 2.5
/* Grain below this share of white is left alone. The threshold goes as the root of the level. */
#define FAINT (0.8 / 255)

#define FOR_EACH_PIXEL(at, patch)                                                                  \
    for (gsize at = FRACTAL_PATCH_START, end = at + (patch)->rows * FRACTAL_PATCH_SIDE;            \
         (at) < end; (at) += LANES)

G_STATIC_ASSERT(FRACTAL_PATCH_SIDE % LANES == 0);

INLINE Vec mix(const gdouble *middle, gsize step)
{
    return 0.5 * vec_load(middle) + 0.25 * (vec_load(middle - step) + vec_load(middle + step));
}

/* Blurs with taps that are step pixels apart. Rows run on into each other, which spoils only the
 * margin. */
static void blur(FractalPatch *patch, gdouble *to, const gdouble *from, gsize step)
{
    FOR_EACH_PIXEL (at, patch)
        vec_store(patch->spare + at, mix(from + at, step));
    FOR_EACH_PIXEL (at, patch)
        vec_store(to + at, mix(patch->spare + at, step * FRACTAL_PATCH_SIDE));
}

/* Estimates each pixel's variance from the picture's mean noise at that level. */
static void find_variances(FractalPatch *patch, const FractalNoiseLevel *noise)
{
    gdouble *levels = patch->smooth[0];

    blur(patch, levels, patch->densities, 1);
    blur(patch, levels, levels, 2);
    FOR_EACH_PIXEL (at, patch) {
        const Vec level = vec_load(levels + at);
        const Vec octave = vec_min(vec_log2(vec_max(level / noise->darkest, vec_splat(1))),
                                   vec_splat(FRACTAL_NOISE_OCTAVES - 0.01));

        FOR_EACH_VECTOR (lane, LANES) {
            const gint whole = (gint)octave[lane];
            const gdouble *factor = noise->factors + whole;

            patch->variances[at + lane] =
                level[lane] * (factor[0] + (octave[lane] - whole) * (factor[1] - factor[0]));
        }
    }
}

/* A true point of light lifts its neighbours too. A stray heavy sample does not. */
static void remove_specks(FractalPatch *patch)
{
    const gsize row = FRACTAL_PATCH_SIDE;

    FOR_EACH_PIXEL (at, patch) {
        const gdouble *own = patch->densities + at;
        const Vec near = vec_max(vec_max(vec_load(own - 1), vec_load(own + 1)),
                                 vec_max(vec_load(own - row), vec_load(own + row)));
        const Vec far = 0.25 * (vec_load(own - 3) + vec_load(own + 3) + vec_load(own - 3 * row) +
                                vec_load(own + 3 * row));
        const Vec most = near + PEAK * vec_max(near - far, vec_splat(0)) +
                         SPECK * vec_sqrt(vec_load(patch->variances + at));

        vec_store(patch->spare + at, vec_min(vec_load(own), most));
    }
    FOR_EACH_PIXEL (at, patch)
        vec_store(patch->densities + at, vec_load(patch->spare + at));
}

/* Light that only one half has, far beyond the noise round it, comes from a single hit. That
 * noise also gives the variances. */
static void remove_strays(FractalPatch *patch)
{
    FOR_EACH_PIXEL (at, patch)
        vec_store(patch->noise + at, vec_abs(vec_load(patch->differences + at)));
    for (gsize step = 1; step <= 4; step *= 2)
        blur(patch, patch->noise, patch->noise, step);
    FOR_EACH_PIXEL (at, patch) {
        const Vec most = STRAY * vec_load(patch->noise + at),
                  own = vec_load(patch->differences + at);
        const Vec kept = vec_min(vec_max(own, -most), most);

        vec_store(patch->densities + at, vec_load(patch->densities + at) - vec_abs(own - kept));
        vec_store(patch->differences + at, kept);
        vec_store(patch->variances + at, most * most / (STRAY * STRAY));
    }
}

/* The local mean square of what a blur has taken away. */
static void find_energy(FractalPatch *patch, gdouble *energy, const gdouble *fine,
                        const gdouble *coarse, gsize scale)
{
    FOR_EACH_PIXEL (at, patch) {
        const Vec detail = vec_load(fine + at) - vec_load(coarse + at);

        vec_store(energy + at, detail * detail);
    }
    blur(patch, energy, energy, (gsize)1 << scale);
    blur(patch, energy, energy, MIN((gsize)2 << scale, 8));
}

/* The energy that noise has at a scale. Any differences are blurred on to the next. */
static void find_noise(FractalPatch *patch, gsize scale)
{
    /* The energy of white noise at each scale, relative to the first. */
    static const gdouble shares[SCALES] = {1, 0.1163, 0.0224, 0};

    if (!patch->has_differences) {
        FOR_EACH_PIXEL (at, patch)
            vec_store(patch->noise + at, vec_load(patch->variances + at) * shares[scale]);
        return;
    }
    blur(patch, patch->energy, patch->differences, (gsize)1 << scale);
    find_energy(patch, patch->noise, patch->differences, patch->energy, scale);
    memcpy(patch->differences, patch->energy, sizeof patch->energy);
}

/* Detail is cut no more than the finer detail was, so no dark rings appear. */
static void cut_detail(FractalPatch *patch, const gdouble *fine, const gdouble *coarse, gsize scale,
                       gdouble white, gdouble strength)
{
    const gdouble most = MIN(2 * strength, 1), least = LEAST_GAIN * (1.5 - strength);

    find_noise(patch, scale);
    find_energy(patch, patch->energy, fine, coarse, scale);
    FOR_EACH_PIXEL (at, patch) {
        const Vec level = vec_load(coarse + at), detail = vec_load(fine + at) - level;
        const Vec excess = vec_load(patch->noise + at) - FAINT * FAINT * white * level;
        const Vec cut = vec_min(2 * strength * CAUTION * vec_max(excess, vec_splat(0)) /
                                    (vec_load(patch->energy + at) + DBL_MIN),
                                vec_load(patch->cuts + at));
        const Vec left =
            least * level /
            (vec_abs(level) + COARSE * vec_sqrt(vec_load(patch->noise + at)) + DBL_MIN);

        vec_store(patch->cuts + at, cut);
        vec_store(patch->densities + at,
                  vec_load(patch->densities + at) - most * (1 - left) * cut * detail);
    }
}

/* Removes the blots that single heavy hits leave at the coarsest scale. */
static void remove_blots(FractalPatch *patch, const gdouble *levels, gdouble strength)
{
    FOR_EACH_PIXEL (at, patch) {
        const Vec level = vec_load(levels + at) + DBL_MIN;
        const Vec excess =
            vec_abs(vec_load(patch->differences + at)) / level - FRACTAL_USUAL_IMBALANCE;

        vec_store(
            patch->densities + at,
            vec_load(patch->densities + at) *
                (1 - MIN(2 * strength, 1) * vec_min(vec_max(excess, vec_splat(0)), vec_splat(1))));
    }
}

static void denoise(FractalPatch *patch, const FractalNoiseLevel *noise, gdouble strength)
{
    const gdouble *fine = patch->densities;

    if (patch->has_differences)
        remove_strays(patch);
    else
        find_variances(patch, noise);
    remove_specks(patch);
    FOR_EACH_PIXEL (at, patch)
        vec_store(patch->cuts + at, vec_splat(1));
    for (gsize scale = 0; scale < (patch->has_differences ? SCALES : SCALES - 1); scale++) {
        blur(patch, patch->smooth[scale % 2], fine, (gsize)1 << scale);
        cut_detail(patch, fine, patch->smooth[scale % 2], scale, noise->white, strength);
        fine = patch->smooth[scale % 2];
    }
    if (patch->has_differences)
        remove_blots(patch, fine, strength);
}

const FractalHistogramKernels ISA(histogram_kernels) = {denoise};
