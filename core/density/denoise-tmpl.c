/* Splits a picture into detail at three scales, and turns each down where it has little more energy
 * than the noise would give it: a local Wiener filter on the "a trous" wavelet transform. Some of
 * the grain is always left, and grain that is too faint to see is left alone. */
#include "density/parts.h"

#define SCALES 3
/* Noise alone often has more than its mean energy. */
#define CAUTION 2.2
#define LEAST_GAIN 0.15
/* A pixel may stand out by so many times as much as its neighbours do, and so many deviations. */
#define PEAK 3.0
#define SPECK 4.5
/* Of the white point, at white; at a quarter of that, half as much. */
#define FAINT (0.8 / 255)

#define FOR_EACH_PIXEL(at, patch)                                                                  \
    for (gsize at = FRACTAL_PATCH_START, end = at + (patch)->rows * FRACTAL_PATCH_SIDE;            \
         (at) < end; (at) += LANES)

G_STATIC_ASSERT(FRACTAL_PATCH_SIDE % LANES == 0);

INLINE Vec mix(const gdouble *middle, gsize step)
{
    return 0.5 * vec_load(middle) + 0.25 * (vec_load(middle - step) + vec_load(middle + step));
}

/* Rows run on into each other, which spoils only the margin. */
static void blur(FractalPatch *patch, gdouble *to, const gdouble *from, gsize step)
{
    FOR_EACH_PIXEL (at, patch)
        vec_store(patch->spare + at, mix(from + at, step));
    FOR_EACH_PIXEL (at, patch)
        vec_store(to + at, mix(patch->spare + at, step * FRACTAL_PATCH_SIDE));
}

static void find_variances(FractalPatch *patch, const gdouble *levels,
                           const FractalNoiseLevel *noise)
{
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
    FOR_EACH_PIXEL (at, patch) {
        vec_store(patch->densities + at, vec_load(patch->spare + at));
        vec_store(patch->cuts + at, vec_splat(1));
    }
}

/* Detail is cut no more than the finer detail was, so no dark rings appear. */
static void cut_detail(FractalPatch *patch, const gdouble *fine, const gdouble *coarse, gsize scale,
                       gdouble white, gdouble strength)
{
    /* The energy that white noise has at each scale, against the first. */
    static const gdouble shares[SCALES] = {1, 0.1163, 0.0224};
    const gdouble most = MIN(2 * strength, 1) * (1 - LEAST_GAIN * (1.5 - strength));

    FOR_EACH_PIXEL (at, patch) {
        const Vec detail = vec_load(fine + at) - vec_load(coarse + at);

        vec_store(patch->energy + at, detail * detail);
    }
    blur(patch, patch->energy, patch->energy, (gsize)1 << scale);
    blur(patch, patch->energy, patch->energy, (gsize)2 << scale);
    FOR_EACH_PIXEL (at, patch) {
        const Vec level = vec_load(coarse + at), detail = vec_load(fine + at) - level;
        const Vec excess =
            vec_load(patch->variances + at) * shares[scale] - FAINT * FAINT * white * level;
        const Vec cut = vec_min(2 * strength * CAUTION * vec_max(excess, vec_splat(0)) /
                                    (vec_load(patch->energy + at) + DBL_MIN),
                                vec_load(patch->cuts + at));

        vec_store(patch->cuts + at, cut);
        vec_store(patch->densities + at, vec_load(patch->densities + at) - most * cut * detail);
    }
}

void ISA(denoise)(FractalPatch *patch, const FractalNoiseLevel *noise, gdouble strength)
{
    gdouble *first = patch->smooth[0], *second = patch->smooth[1];

    blur(patch, first, patch->densities, 1);
    blur(patch, second, first, 2);
    find_variances(patch, second, noise);
    remove_specks(patch);
    blur(patch, first, patch->densities, 1);
    cut_detail(patch, patch->densities, first, 0, noise->white, strength);
    blur(patch, second, first, 2);
    cut_detail(patch, first, second, 1, noise->white, strength);
    blur(patch, first, second, 4);
    cut_detail(patch, second, first, 2, noise->white, strength);
}
