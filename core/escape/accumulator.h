/* Colourings that look at every z of an orbit, for all instruction sets and for scalar code. */
#pragma once

#include "plane/steps.h"

/* An orbit has come round if it is this near to an earlier z, in direction and in log size. */
#define RETURN_TOLERANCE 1e-3
/* In bits of the norm: the passes by 0 that may be the closest point of the cycle. */
#define NEAR_PASS 6

/* What a watch remembers of an orbit. */
typedef struct {
    /* Outside: the value, and the value one step before. Inside: log2 of the norm of a z that was
     * near to 0, its direction, its index, and the period. */
    Vec notes[FRACTAL_ACCUMULATOR_SIZE];
} Accumulator;

INLINE Accumulator accumulator_start(const FractalStatistic *watch)
{
    const Vec first = vec_splat(watch->kind == FRACTAL_STATISTIC_STRIPES ? 0.5 : 1e9);

    return (Accumulator){{first, first, vec_splat(0), vec_splat(0)}};
}

/* (1 + sin(density * arg z)) / 2 */
INLINE Vec stripe(const FractalStatistic *watch, Complex z, Vec norm)
{
    const Vec scale = 1 / vec_sqrt(norm + 1e-300);
    const Complex unit = {z.re * scale, z.im * scale};

    return 0.5 +
           0.5 * (watch->density > 1 ? power_add(unit, watch->density, complex_splat(0, 0)) : unit)
                     .im;
}

INLINE Vec trap_distance(const FractalStatistic *watch, Complex z)
{
    const Vec x = vec_abs(z.re - watch->trap_re), y = vec_abs(z.im - watch->trap_im);

    if (watch->trap == FRACTAL_TRAP_CROSS)
        return vec_sqrt(complex_norm(
            (Complex){vec_max(vec_max(x, y) - watch->trap_size, vec_splat(0)), vec_min(x, y)}));
    return vec_abs(vec_sqrt(complex_norm((Complex){x, y})) -
                   (watch->trap == FRACTAL_TRAP_CIRCLE ? watch->trap_size : 0));
}

/* Old steps fade, or else the long start that all of a deep view's orbits share would decide. */
INLINE Vec fade_in(const FractalStatistic *watch, Vec value, Complex z, Vec norm)
{
    if (watch->kind == FRACTAL_STATISTIC_STRIPES)
        return value + (stripe(watch, z, norm) - value) * watch->fade;
    return vec_min(trap_distance(watch, z), value * (1 + watch->fade));
}

INLINE void watch_returns(Accumulator *memo, Complex z, Vec norm, Vec size, Vec n, Mask near)
{
    Vec *notes = memo->notes;
    const Vec direction = (z.re + 0.618 * z.im) / vec_sqrt(norm);
    const Vec gap = vec_abs(size - notes[0]) + vec_abs(direction - notes[1]);
    const Mask returned = vec_le_among(near, gap, vec_splat(RETURN_TOLERANCE));
    /* The noted z moves to any that is nearer to 0, and on as the orbit converges. */
    const Mask renewed =
        mask_or(returned, mask_and(near, mask_or(vec_lt(size, notes[0]), vec_lt(2 * notes[2], n))));

    notes[3] = vec_select(returned, n - notes[2], notes[3]);
    notes[0] = vec_select(renewed, size, notes[0]);
    notes[1] = vec_select(renewed, direction, notes[1]);
    notes[2] = vec_select(renewed, n, notes[2]);
}

/* Shows the watch z_n, in units of 2^exponent, in the mask's lanes. */
INLINE void accumulator_update(const FractalStatistic *watch, Accumulator *memo, Complex z,
                               gint64 exponent, Vec n, Mask mask)
{
    Vec *notes = memo->notes;

    if (!fractal_statistic_is_inside(watch)) {
        const gdouble unit = fractal_power_of_2(exponent);
        const Complex plain = {z.re * unit, z.im * unit};

        notes[1] = vec_select(mask, notes[0], notes[1]);
        notes[0] = vec_select(mask, fade_in(watch, notes[0], plain, complex_norm(plain)), notes[0]);
        return;
    }

    /* A double's bits, read as a whole number, are nearly its logarithm. */
    const Vec norm = complex_norm(z) + 1e-300;
    const Vec rough = (Vec)((Bits)norm >> 52 | (Bits)vec_splat(0x1p52)) - (0x1p52 + 1023);
    const Mask near = vec_le_among(mask, rough + 2 * (gdouble)exponent, notes[0] + NEAR_PASS);
    if (!mask_bits(near))
        return;

    const Vec size = vec_log2(norm) + 2 * (gdouble)exponent;
    if (watch->kind == FRACTAL_STATISTIC_PERIOD)
        watch_returns(memo, z, norm, size, n, near);
    else
        notes[0] = vec_select(near, vec_min(size, notes[0]), notes[0]);
}

/* The norm is that of the first z past the iteration's smooth_norm; it matters only outside. */
INLINE Vec accumulator_value(const FractalIteration *iteration, const Accumulator *memo, Vec norm)
{
    const Vec *notes = memo->notes;

    if (iteration->watch.kind == FRACTAL_STATISTIC_NEAREST)
        return notes[0] / 2;
    /* An orbit through 0 itself settles before it can come round. */
    if (iteration->watch.kind == FRACTAL_STATISTIC_PERIOD)
        return vec_select(vec_lt(vec_splat(0), notes[3]), notes[3], notes[2]);

    /* The last step counts less the further it overshot, so that no bands show. */
    const Vec overshoot =
        iteration->is_linear
            ? vec_splat(0)
            : vec_log2(vec_log2(norm) / log2(iteration->smooth_norm)) / log2(iteration->power);
    return notes[0] +
           (notes[1] - notes[0]) * vec_min(vec_max(overshoot, vec_splat(0)), vec_splat(1));
}
