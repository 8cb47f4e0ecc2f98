/* Converts between fixed point and MPFR. The arithmetic is in fixed-tmpl.c. */
#include "escape/deep/fixed.h"

/* In bits: about the error of a product, from the low columns that it leaves out. */
#define LOST_BITS 30

gsize fractal_fixed_count_digits(mpfr_prec_t bits)
{
    const gsize digits = 2 + ((gsize)bits + LOST_BITS - 1) / FRACTAL_DIGIT_BITS;

    return (digits + FRACTAL_DIGIT_GROUP - 1) / FRACTAL_DIGIT_GROUP * FRACTAL_DIGIT_GROUP;
}

void fractal_fixed_set(FractalFixed *to, const FractalBig *z, gsize digits)
{
    g_auto(FractalBig) rest = fractal_big_new(mpfr_get_prec(z->re));

    fractal_big_set(&rest, z);
    for (gsize part = 0; part < 2; part++) {
        mpfr_ptr number = part == 0 ? rest.re : rest.im;

        for (gsize k = 0; k < digits; k++) {
            const glong digit = mpfr_get_si(number, MPFR_RNDN);

            to->parts[part][FRACTAL_DIGIT_MARGIN + k] = (gdouble)digit;
            mpfr_sub_si(number, number, digit, MPFR_RNDN);
            mpfr_mul_2ui(number, number, FRACTAL_DIGIT_BITS, MPFR_RNDN);
        }
    }
}

void fractal_fixed_get(const FractalFixed *z, FractalBig *to, gsize digits)
{
    g_auto(FractalBig) sum = fractal_big_new((mpfr_prec_t)(digits + 1) * FRACTAL_DIGIT_BITS);

    for (gsize part = 0; part < 2; part++) {
        mpfr_ptr number = part == 0 ? sum.re : sum.im;

        for (gsize k = digits; k-- > 0;) {
            mpfr_div_2ui(number, number, FRACTAL_DIGIT_BITS, MPFR_RNDN);
            mpfr_add_si(number, number, (glong)z->parts[part][FRACTAL_DIGIT_MARGIN + k], MPFR_RNDN);
        }
    }
    fractal_big_set(to, &sum);
}
