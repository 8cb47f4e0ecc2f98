#include "escape/deep/fixed.h"

#include <math.h>

#define LIMBS(x, n) ((x)->limbs + FRACTAL_MOST_LIMBS - (n))
#define WHOLE(x) ((x)->limbs[FRACTAL_MOST_LIMBS - 1])

void fractal_fixed_set(FractalFixed *to, mpfr_srcptr number, gsize n)
{
    mpfr_t scaled;
    mpz_t whole;

    mpfr_init2(scaled, mpfr_get_prec(number));
    mpz_init(whole);
    mpfr_mul_2ui(scaled, number, (n - 1) * GMP_NUMB_BITS, MPFR_RNDN);
    mpfr_get_z(whole, scaled, MPFR_RNDN);
    *to = (FractalFixed){.is_negative = mpfr_signbit(number) != 0};
    memcpy(LIMBS(to, n), mpz_limbs_read(whole), mpz_size(whole) * sizeof(mp_limb_t));
    mpz_clear(whole);
    mpfr_clear(scaled);
}

void fractal_fixed_get(const FractalFixed *x, mpfr_ptr number, gsize n)
{
    mpz_t whole;

    mpfr_set_z_2exp(number, mpz_roinit_n(whole, LIMBS(x, n), (mp_size_t)n),
                    -(mpfr_exp_t)(n - 1) * GMP_NUMB_BITS, MPFR_RNDN);
    mpfr_setsign(number, number, x->is_negative, MPFR_RNDN);
}

gdouble fractal_fixed_split(const FractalFixed *x, glong *exponent, gsize n)
{
    const mp_limb_t *limbs = LIMBS(x, n);
    gsize top = n - 1;
    gdouble mantissa = 0;

    while (top > 0 && limbs[top] == 0)
        top--;
    for (gsize i = top - MIN(top, 64 / GMP_NUMB_BITS); i <= top; i++)
        mantissa = mantissa / ((gdouble)GMP_NUMB_MAX + 1) + (gdouble)limbs[i];
    *exponent = -(glong)(n - 1 - top) * GMP_NUMB_BITS;
    return x->is_negative ? -mantissa : mantissa;
}

void fractal_fixed_shorten(FractalFixed *x, gsize n)
{
    memset(x->limbs, 0, (FRACTAL_MOST_LIMBS - n) * sizeof *x->limbs);
}

void fractal_fixed_add(FractalFixed *to, const FractalFixed *a, const FractalFixed *b,
                       gboolean subtracts, gsize n)
{
    const gboolean a_is_negative = a->is_negative, b_is_negative = b->is_negative != subtracts;
    const gboolean b_is_larger =
        a_is_negative != b_is_negative && mpn_cmp(LIMBS(a, n), LIMBS(b, n), (mp_size_t)n) < 0;

    if (a_is_negative == b_is_negative)
        mpn_add_n(LIMBS(to, n), LIMBS(a, n), LIMBS(b, n), (mp_size_t)n);
    else
        mpn_sub_n(LIMBS(to, n), LIMBS(b_is_larger ? b : a, n), LIMBS(b_is_larger ? a : b, n),
                  (mp_size_t)n);
    to->is_negative = b_is_larger ? b_is_negative : a_is_negative;
}

void fractal_fixed_multiply(FractalFixed *to, const FractalFixed *a, const FractalFixed *b, gsize n)
{
    /* Most factors have no whole part. */
    const gsize used = n - (WHOLE(a) == 0 && WHOLE(b) == 0);
    mp_limb_t product[2 * FRACTAL_MOST_LIMBS];

    product[2 * n - 2] = 0;
    mpn_mul_n(product, LIMBS(a, n), LIMBS(b, n), (mp_size_t)used);
    to->is_negative = a->is_negative != b->is_negative;
    mpn_copyi(LIMBS(to, n), product + n - 1, (mp_size_t)n);
}
