/* Real 2 x 2 matrices with a separate exponent, for magnitudes beyond the range of doubles. */
#pragma once

#include "base/numbers.h"

#include <math.h>

/* The size of 0, as an exponent: below that of any delta, and safe to multiply by a power. */
#define FRACTAL_NO_SIZE (-((gint64)1 << 40))

/* The least e for which |value| * 2^exponent is below 2^e; FRACTAL_NO_SIZE for 0. */
static inline gint64 fractal_exponent_of(gdouble value, gint64 exponent)
{
    const union {
        gdouble number;
        guint64 bits;
    } own = {value};
    const gint64 biased = (gint64)(own.bits >> 52 & 0x7ff);

    if (biased == 0)
        return value == 0 ? FRACTAL_NO_SIZE : exponent + ilogb(value) + 1;
    return exponent + biased - 1022;
}

/* The matrix m * 2^exponent. */
typedef struct {
    gdouble m[2][2];
    gint64 exponent;
} FractalLinear;

#define FRACTAL_IDENTITY ((FractalLinear){{{1, 0}, {0, 1}}, 0})
#define FRACTAL_ZERO_LINEAR ((FractalLinear){{{0, 0}, {0, 0}}, FRACTAL_NO_SIZE})

/* Rescales m so that its largest entry is from 1/2 to 1 in magnitude. */
static inline FractalLinear fractal_linear_normalize(FractalLinear x)
{
    const gdouble a = fabs(x.m[0][0]), b = fabs(x.m[0][1]), c = fabs(x.m[1][0]),
                  d = fabs(x.m[1][1]);
    const gdouble upper = MAX(a, b), lower = MAX(c, d);
    const gint64 size = fractal_exponent_of(MAX(upper, lower), 0), shift = MAX(size, -1000);
    const gdouble scale = fractal_power_of_2(-shift);

    return (FractalLinear){
        {{x.m[0][0] * scale, x.m[0][1] * scale}, {x.m[1][0] * scale, x.m[1][1] * scale}},
        size == FRACTAL_NO_SIZE ? size : x.exponent + shift};
}

/* The product x y, which applies y first. */
static inline FractalLinear fractal_linear_multiply(const FractalLinear *x, const FractalLinear *y)
{
    FractalLinear product = {.exponent = x->exponent + y->exponent};

    for (gsize row = 0; row < 2; row++)
        for (gsize column = 0; column < 2; column++)
            product.m[row][column] =
                x->m[row][0] * y->m[0][column] + x->m[row][1] * y->m[1][column];
    return product;
}

static inline FractalLinear fractal_linear_add(const FractalLinear *x, const FractalLinear *y)
{
    FractalLinear sum = {.exponent = MAX(x->exponent, y->exponent)};
    const gdouble from_x = fractal_power_of_2(x->exponent - sum.exponent);
    const gdouble from_y = fractal_power_of_2(y->exponent - sum.exponent);

    for (gsize row = 0; row < 2; row++)
        for (gsize column = 0; column < 2; column++)
            sum.m[row][column] = from_x * x->m[row][column] + from_y * y->m[row][column];
    return sum;
}

/* x y + z, normalized. */
static inline FractalLinear fractal_linear_fma(const FractalLinear *x, const FractalLinear *y,
                                               const FractalLinear *z)
{
    const FractalLinear product = fractal_linear_multiply(x, y);

    return fractal_linear_normalize(fractal_linear_add(&product, z));
}

/* The determinant of m. Like the next two functions, it ignores the exponent. */
static inline gdouble fractal_linear_determinant(const FractalLinear *x)
{
    return x->m[0][0] * x->m[1][1] - x->m[0][1] * x->m[1][0];
}

/* The larger singular value of m: the most that it stretches any vector. */
static inline gdouble fractal_linear_most(const FractalLinear *x)
{
    return (hypot(x->m[0][0] + x->m[1][1], x->m[1][0] - x->m[0][1]) +
            hypot(x->m[0][0] - x->m[1][1], x->m[1][0] + x->m[0][1])) /
           2;
}

/* The smaller singular value of m. */
static inline gdouble fractal_linear_least(const FractalLinear *x)
{
    return fabs(fractal_linear_determinant(x)) / MAX(fractal_linear_most(x), DBL_MIN);
}
