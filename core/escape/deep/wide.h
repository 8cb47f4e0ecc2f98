/* Complex numbers beyond the range of doubles: two doubles, times 2^exponent. */
#pragma once

#include "escape/deep/linear.h"

typedef struct {
    gdouble re, im;
    gint64 exponent;
} FractalWide;

#define FRACTAL_WIDE_ZERO ((FractalWide){0, 0, FRACTAL_NO_SIZE})
#define FRACTAL_WIDE_ONE ((FractalWide){0.5, 0, 1})

static inline FractalWide fractal_wide_normalize(gdouble re, gdouble im, gint64 exponent)
{
    const gint64 size = fractal_exponent_of(MAX(fabs(re), fabs(im)), 0), shift = MAX(size, -1000);
    const gdouble scale = fractal_power_of_2(-shift);

    return (FractalWide){re * scale, im * scale, size == FRACTAL_NO_SIZE ? size : exponent + shift};
}

static inline FractalWide fractal_wide_multiply(FractalWide a, FractalWide b)
{
    return fractal_wide_normalize(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re,
                                  a.exponent + b.exponent);
}

static inline FractalWide fractal_wide_scale(FractalWide a, gdouble factor)
{
    return (FractalWide){a.re * factor, a.im * factor, a.exponent};
}

static inline FractalWide fractal_wide_divide(FractalWide a, FractalWide b)
{
    const FractalWide inverse = {b.re, -b.im, -b.exponent};

    return fractal_wide_multiply(a, fractal_wide_scale(inverse, 1 / (b.re * b.re + b.im * b.im)));
}

static inline FractalWide fractal_wide_add(FractalWide a, FractalWide b)
{
    const gint64 exponent = MAX(a.exponent, b.exponent);
    const gdouble from_a = fractal_power_of_2(a.exponent - exponent);
    const gdouble from_b = fractal_power_of_2(b.exponent - exponent);

    return fractal_wide_normalize(a.re * from_a + b.re * from_b, a.im * from_a + b.im * from_b,
                                  exponent);
}

static inline gdouble fractal_wide_log_size(FractalWide a)
{
    return (gdouble)a.exponent + log2(a.re * a.re + a.im * a.im) / 2;
}
