/* The statistics, step by step, for all instruction sets and for scalar code. */
#pragma once

#include "escape/statistic.h"
#include "plane/steps.h"

/* An orbit has completed a cycle if it is this near to an earlier z, in direction and log size. */
#define RETURN_TOLERANCE 1e-3
/* A z whose norm is within this many bits of the remembered z's may be the cycle's closest point to
 * 0. Other points are skipped. */
#define NEAR_PASS 6

typedef union {
    struct {
        Vec value, before; /* after the latest z, and after the one before */
    } outside;
    /* The remembered z, which was near to 0: log2 of its norm, its direction, and its n. */
    struct {
        Vec size, direction, n, period;
    } inside;
    Vec parts[FRACTAL_ACCUMULATOR_SIZE]; /* for an image trap, the colour so far */
} Accumulator;

INLINE Accumulator accumulator_start(const FractalStatistic *statistic)
{
    const Vec first = vec_splat(fractal_statistic_get_first(statistic));

    if (statistic->kind == FRACTAL_STATISTIC_IMAGE)
        return (Accumulator){0};
    return (Accumulator){.parts = {first, first, vec_splat(0), vec_splat(0)}};
}

/* (1 + sin(density * arg z)) / 2 */
INLINE Vec stripe(const FractalStatistic *statistic, Complex z, Vec norm)
{
    const Vec scale = 1 / vec_sqrt(norm + 1e-300);
    const Complex unit = {z.re * scale, z.im * scale};

    return 0.5 + 0.5 * (statistic->density > 1
                            ? power_add(unit, statistic->density, complex_splat(0, 0))
                            : unit)
                           .im;
}

INLINE Vec trap_distance(const FractalStatistic *statistic, Complex z)
{
    const Vec x = vec_abs(z.re - statistic->trap_re), y = vec_abs(z.im - statistic->trap_im);

    if (statistic->trap == FRACTAL_TRAP_CROSS)
        return vec_sqrt(complex_norm(
            (Complex){vec_max(vec_max(x, y) - statistic->trap_size, vec_splat(0)), vec_min(x, y)}));
    return vec_abs(vec_sqrt(complex_norm((Complex){x, y})) -
                   (statistic->trap == FRACTAL_TRAP_CIRCLE ? statistic->trap_size : 0));
}

/* Updates a stripe average or a trap distance with z. Old steps fade, or else the long start that
 * all orbits of a deep view share would dominate the result. */
INLINE Vec fade_in(const FractalStatistic *statistic, Vec value, Complex z, Vec norm)
{
    if (statistic->kind == FRACTAL_STATISTIC_STRIPES)
        return value + (stripe(statistic, z, norm) - value) * statistic->fade;
    return vec_min(trap_distance(statistic, z), value * (1 + statistic->fade));
}

INLINE void find_period(Accumulator *accumulator, Complex z, Vec norm, Vec size, Vec n, Mask near)
{
    const Vec direction = (z.re + 0.618 * z.im) / vec_sqrt(norm);
    const Vec gap = vec_abs(size - accumulator->inside.size) +
                    vec_abs(direction - accumulator->inside.direction);
    const Mask returned = vec_le_among(near, gap, vec_splat(RETURN_TOLERANCE));
    /* Remember this z if the orbit has returned, if z is nearer to 0, or if n has doubled. So the
     * remembered z follows the orbit as it converges. */
    const Mask renewed =
        mask_or(returned, mask_and(near, mask_or(vec_lt(size, accumulator->inside.size),
                                                 vec_lt(2 * accumulator->inside.n, n))));

    accumulator->inside.period =
        vec_select(returned, n - accumulator->inside.n, accumulator->inside.period);
    accumulator->inside.size = vec_select(renewed, size, accumulator->inside.size);
    accumulator->inside.direction = vec_select(renewed, direction, accumulator->inside.direction);
    accumulator->inside.n = vec_select(renewed, n, accumulator->inside.n);
}

/* Updates the statistic with z_n, which is in units of 2^exponent, in the mask's lanes. */
INLINE void accumulator_update(const FractalStatistic *statistic, Accumulator *accumulator,
                               Complex z, gint64 exponent, Vec n, Mask mask)
{
    if (!fractal_statistic_is_inside(statistic)) {
        const gdouble unit = fractal_power_of_2(exponent);
        const Complex plain = {z.re * unit, z.im * unit};
        const Vec value = accumulator->outside.value;

        accumulator->outside.before = vec_select(mask, value, accumulator->outside.before);
        accumulator->outside.value =
            vec_select(mask, fade_in(statistic, value, plain, complex_norm(plain)), value);
        return;
    }

    /* A double's bits, read as a whole number, are nearly its logarithm. */
    const Vec norm = complex_norm(z) + 1e-300;
    const Vec rough = (Vec)((Bits)norm >> 52 | (Bits)vec_splat(0x1p52)) - (0x1p52 + 1023);
    const Mask near =
        vec_le_among(mask, rough + 2 * (gdouble)exponent, accumulator->inside.size + NEAR_PASS);
    if (!mask_bits(near))
        return;

    const Vec size = vec_log2(norm) + 2 * (gdouble)exponent;
    if (statistic->kind == FRACTAL_STATISTIC_PERIOD)
        find_period(accumulator, z, norm, size, n, near);
    else
        accumulator->inside.size =
            vec_select(near, vec_min(size, accumulator->inside.size), accumulator->inside.size);
}

/* The lanes of the mask whose z may touch the trap's picture. */
INLINE Mask find_landings(const FractalImageTrap *trap, Complex z, Mask mask)
{
    FOR_EACH_VECTOR (axis, 2)
        mask = vec_le_among(
            mask,
            vec_abs(z.re * trap->map[axis][0] + z.im * trap->map[axis][1] + trap->map[axis][2]),
            vec_splat(trap->reach[axis]));
    return mask;
}

/* Composites the picture's colour at z behind the colour gathered so far, in the mask's lanes. */
static inline void lay_image(const FractalImageTrap *trap, Accumulator *accumulator, Complex z,
                             Vec spread, Mask mask)
{
    for (guint bits = mask_bits(mask); bits; bits &= bits - 1) {
        const gint lane = __builtin_ctz(bits);
        const FractalLight color =
            fractal_image_trap_look(trap, z.re[lane], z.im[lane], spread[lane]);
        const gdouble clear = 1 - accumulator->parts[3][lane];

        for (gsize k = 0; k < 4; k++)
            accumulator->parts[k][lane] += clear * color[k];
    }
}

INLINE Mask is_covered(const Accumulator *accumulator)
{
    return vec_lt(vec_splat(FRACTAL_TRAP_OPAQUE), accumulator->parts[3]);
}

/* The statistic's final value. `norm` is that of the first z past the iteration's smooth_norm, and
 * matters only to statistics of the outside. */
INLINE Vec accumulator_value(const FractalIteration *iteration, const FractalStatistic *statistic,
                             const Accumulator *accumulator, Vec norm)
{
    if (statistic->kind == FRACTAL_STATISTIC_NEAREST)
        return accumulator->inside.size / 2;
    /* An orbit through 0 itself settles before it completes a cycle, so its n is the period. */
    if (statistic->kind == FRACTAL_STATISTIC_PERIOD)
        return vec_select(vec_lt(vec_splat(0), accumulator->inside.period),
                          accumulator->inside.period, accumulator->inside.n);

    /* The last step counts less the further it overshot, so that no bands show. */
    const Vec overshoot =
        iteration->is_linear
            ? vec_splat(0)
            : vec_log2(vec_log2(norm) / log2(iteration->smooth_norm)) / log2(iteration->power);
    return accumulator->outside.value + (accumulator->outside.before - accumulator->outside.value) *
                                            vec_min(vec_max(overshoot, vec_splat(0)), vec_splat(1));
}
