/* Complex arithmetic on pairs of MPFR numbers. */
#include "base/big.h"

#include <math.h>

FractalBig fractal_big_new(mpfr_prec_t precision)
{
    FractalBig z;

    mpfr_inits2(precision, z.re, z.im, z.spare[0], z.spare[1], (mpfr_ptr)NULL);
    mpfr_set_zero(z.re, 1);
    mpfr_set_zero(z.im, 1);
    return z;
}

void fractal_big_clear(FractalBig *z)
{
    mpfr_clears(z->re, z->im, z->spare[0], z->spare[1], (mpfr_ptr)NULL);
}

void fractal_big_set_precision(FractalBig *z, mpfr_prec_t precision)
{
    mpfr_prec_round(z->re, precision, MPFR_RNDN);
    mpfr_prec_round(z->im, precision, MPFR_RNDN);
    mpfr_set_prec(z->spare[0], precision);
    mpfr_set_prec(z->spare[1], precision);
}

void fractal_big_set(FractalBig *to, const FractalBig *z)
{
    mpfr_set(to->re, z->re, MPFR_RNDN);
    mpfr_set(to->im, z->im, MPFR_RNDN);
}

void fractal_big_add(FractalBig *to, const FractalBig *a, const FractalBig *b)
{
    mpfr_add(to->re, a->re, b->re, MPFR_RNDN);
    mpfr_add(to->im, a->im, b->im, MPFR_RNDN);
}

void fractal_big_subtract(FractalBig *to, const FractalBig *a, const FractalBig *b)
{
    mpfr_sub(to->re, a->re, b->re, MPFR_RNDN);
    mpfr_sub(to->im, a->im, b->im, MPFR_RNDN);
}

void fractal_big_multiply(FractalBig *to, const FractalBig *a, const FractalBig *b)
{
    mpfr_fmms(to->spare[0], a->re, b->re, a->im, b->im, MPFR_RNDN);
    mpfr_fmma(to->spare[1], a->re, b->im, a->im, b->re, MPFR_RNDN);
    mpfr_swap(to->re, to->spare[0]);
    mpfr_swap(to->im, to->spare[1]);
}

void fractal_big_divide(FractalBig *to, const FractalBig *a, const FractalBig *b)
{
    mpfr_fmma(to->spare[0], a->re, b->re, a->im, b->im, MPFR_RNDN);
    mpfr_fmms(to->spare[1], a->im, b->re, a->re, b->im, MPFR_RNDN);
    mpfr_fmma(to->im, b->re, b->re, b->im, b->im, MPFR_RNDN);
    mpfr_div(to->re, to->spare[0], to->im, MPFR_RNDN);
    mpfr_div(to->im, to->spare[1], to->im, MPFR_RNDN);
}

void fractal_big_scale(FractalBig *z, gdouble factor)
{
    mpfr_mul_d(z->re, z->re, factor, MPFR_RNDN);
    mpfr_mul_d(z->im, z->im, factor, MPFR_RNDN);
}

/* Squares z with two multiplications, as (x + y)(x - y) + 2xyi. */
static void square(FractalBig *z)
{
    mpfr_add(z->spare[0], z->re, z->im, MPFR_RNDN);
    mpfr_sub(z->spare[1], z->re, z->im, MPFR_RNDN);
    mpfr_mul(z->im, z->re, z->im, MPFR_RNDN);
    mpfr_mul_2ui(z->im, z->im, 1, MPFR_RNDN);
    mpfr_mul(z->re, z->spare[0], z->spare[1], MPFR_RNDN);
}

void fractal_big_raise(FractalBig *to, const FractalBig *z, guint power)
{
    if (power == 0) {
        mpfr_set_ui(to->re, 1, MPFR_RNDN);
        mpfr_set_zero(to->im, 1);
        return;
    }
    fractal_big_set(to, z);
    for (guint bit = g_bit_storage(power) - 1; bit-- > 0;) {
        square(to);
        if (power >> bit & 1)
            fractal_big_multiply(to, to, z);
    }
}

gdouble fractal_big_log_size(const FractalBig *z)
{
    glong re_exponent = 0, im_exponent = 0;
    const gdouble re = mpfr_get_d_2exp(&re_exponent, z->re, MPFR_RNDN);
    const gdouble im = mpfr_get_d_2exp(&im_exponent, z->im, MPFR_RNDN);
    const glong top = re == 0 ? im_exponent : im == 0 ? re_exponent : MAX(re_exponent, im_exponent);
    const gdouble x = scalbln(re, re_exponent - top), y = scalbln(im, im_exponent - top);

    return (gdouble)top + log2(x * x + y * y) / 2;
}
