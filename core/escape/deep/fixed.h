/* Complex numbers in fixed point, for vector kernels.
 *
 * A part is a list of signed digits, kept in doubles. They are small enough that a whole column of
 * their products adds up exactly, so a product is a convolution, with one carry at the end. Only
 * its upper half is formed. Every instruction set gives the same digits. */
#pragma once

#include "base/big.h"
#include "plane/formula.h"

#define FRACTAL_DIGIT_BITS 22
#define FRACTAL_RADIX ((gdouble)(1 << FRACTAL_DIGIT_BITS))
#define FRACTAL_MOST_DIGITS 1000
/* The number of digits in use is a multiple of this. */
#define FRACTAL_DIGIT_GROUP 8
/* Zeros before the first digit, and room after the last. */
#define FRACTAL_DIGIT_MARGIN 16

/* Digit k is at FRACTAL_DIGIT_MARGIN + k, and counts in units of radix^-k. No digit is much above
 * half the radix, not even digit 0, the integer part. */
typedef struct {
    gdouble parts[2][FRACTAL_MOST_DIGITS + 3 * FRACTAL_DIGIT_MARGIN];
} FractalFixed;

typedef struct {
    FractalFixed z, c, raised, columns, carried;
    FractalFormula formula;
    guint power;
    gsize digits;
} FractalFixedOrbit;

/* The number of digits that keeps `bits` fractional bits correct through a multiplication. */
gsize fractal_fixed_count_digits(mpfr_prec_t bits);

void fractal_fixed_set(FractalFixed *to, const FractalBig *z, gsize digits);
void fractal_fixed_get(const FractalFixed *z, FractalBig *to, gsize digits);

/* Splits the real (0) or imaginary (1) part into mantissa * 2^exponent, and returns the mantissa.
 * Its magnitude is 0, or from 1/4 to the radix. */
static inline gdouble fractal_fixed_split(const FractalFixed *z, gsize part, gsize digits,
                                          glong *exponent)
{
    const gdouble *digit = z->parts[part] + FRACTAL_DIGIT_MARGIN;
    gdouble mantissa = 0;
    gsize first = 0;

    while (first + 1 < digits && digit[first] == 0)
        first++;
    for (gsize k = first + 4; k-- > first;)
        mantissa = mantissa / FRACTAL_RADIX + (k < digits ? digit[k] : 0);
    *exponent = -(glong)first * FRACTAL_DIGIT_BITS;
    return mantissa;
}
