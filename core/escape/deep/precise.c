/* Steps a high-precision orbit: in fixed point while z fits, and in MPFR from then on. */
#include "escape/deep/precise.h"

#include "escape/kernels.h"

#define LEAST_PLAIN_EXPONENT (-900)
#define LEAST_BITS 128
/* log2 of the largest |z|^p that fits in a fixed-point number's integer part, with c added. */
#define LARGEST_FIXED (FRACTAL_DIGIT_BITS - 2.0)

struct FractalPrecise {
    FractalFixedOrbit fixed; /* its digits are 0 once z is in MPFR */
    const FractalEscapeKernels *kernels;
    const FractalBig *c;
    FractalBig z, spare;
    FractalReferencePoint point;
    gdouble largest_norm; /* the largest |z|^2 that fixed point can step */
};

static gdouble join(gdouble mantissa, glong power, gint32 *exponent)
{
    *exponent = power < LEAST_PLAIN_EXPONENT && mantissa != 0 ? (gint32)power : 0;
    return *exponent ? mantissa : mantissa * fractal_power_of_2(power);
}

static void round_point(FractalPrecise *precise)
{
    const gsize n = precise->fixed.digits;
    FractalReferencePoint *w = &precise->point;
    glong powers[2] = {0};
    const gdouble re = n > 0 ? fractal_fixed_split(&precise->fixed.z, 0, n, &powers[0])
                             : mpfr_get_d_2exp(&powers[0], precise->z.re, MPFR_RNDN);
    const gdouble im = n > 0 ? fractal_fixed_split(&precise->fixed.z, 1, n, &powers[1])
                             : mpfr_get_d_2exp(&powers[1], precise->z.im, MPFR_RNDN);

    w->re = join(re, powers[0], &w->re_exponent);
    w->im = join(im, powers[1], &w->im_exponent);
}

FractalPrecise *fractal_precise_new(FractalIsa isa, FractalFormula formula, guint power,
                                    const FractalBig *start, const FractalBig *c)
{
    const mpfr_prec_t precision = mpfr_get_prec(c->re);
    const gsize digits = fractal_fixed_count_digits(precision);
    FractalPrecise *precise = g_new0(FractalPrecise, 1);

    precise->fixed.formula = formula;
    precise->fixed.power = power;
    precise->kernels = fractal_escape_kernels(isa);
    precise->c = c;
    precise->z = fractal_big_new(precision);
    precise->spare = fractal_big_new(precision);
    precise->point.margin = NAN;
    precise->largest_norm = exp2(2 * LARGEST_FIXED / power);
    fractal_big_set(&precise->z, start);
    if (digits <= FRACTAL_MOST_DIGITS &&
        MAX(fractal_big_log_size(start), fractal_big_log_size(c)) < LARGEST_FIXED / power) {
        precise->fixed.digits = digits;
        fractal_fixed_set(&precise->fixed.z, start, digits);
        fractal_fixed_set(&precise->fixed.c, c, digits);
    }
    round_point(precise);
    return precise;
}

void fractal_precise_free(FractalPrecise *precise)
{
    fractal_big_clear(&precise->z);
    fractal_big_clear(&precise->spare);
    g_free(precise);
}

static void step_fixed(FractalPrecise *precise, gsize digits)
{
    FractalFixedOrbit *fixed = &precise->fixed;

    for (gsize k = fixed->digits; k < digits; k++)
        fixed->z.parts[0][FRACTAL_DIGIT_MARGIN + k] = fixed->z.parts[1][FRACTAL_DIGIT_MARGIN + k] =
            0;
    fixed->digits = digits;
    precise->kernels->step_fixed(fixed);
}

static void step_floating(FractalPrecise *p, mpfr_prec_t precision)
{
    if (precision != mpfr_get_prec(p->z.re)) {
        fractal_big_set_precision(&p->z, precision);
        fractal_big_set_precision(&p->spare, precision);
    }
    if (p->fixed.formula == FRACTAL_FORMULA_SHIP) {
        mpfr_abs(p->z.re, p->z.re, MPFR_RNDN);
        mpfr_abs(p->z.im, p->z.im, MPFR_RNDN);
    } else if (p->fixed.formula == FRACTAL_FORMULA_TRICORN) {
        mpfr_neg(p->z.im, p->z.im, MPFR_RNDN);
    }
    fractal_big_raise(&p->spare, &p->z, p->fixed.power);
    fractal_big_add(&p->z, &p->spare, p->c);
}

void fractal_precise_step(FractalPrecise *precise, gdouble spared)
{
    const FractalReferencePoint *w = &precise->point;
    const gdouble re = w->re_exponent ? 0 : w->re, im = w->im_exponent ? 0 : w->im;
    const mpfr_prec_t all = mpfr_get_prec(precise->c->re);
    const mpfr_prec_t fewer = (mpfr_prec_t)CLAMP(spared, 0, (gdouble)MAX(all - LEAST_BITS, 0));

    if (precise->fixed.digits > 0 && re * re + im * im > precise->largest_norm) {
        fractal_precise_get(precise, &precise->z);
        precise->fixed.digits = 0;
    }
    if (precise->fixed.digits > 0)
        step_fixed(precise, fractal_fixed_count_digits(all - fewer));
    else
        step_floating(precise, all - fewer / GMP_NUMB_BITS * GMP_NUMB_BITS);
    round_point(precise);
}

FractalReferencePoint fractal_precise_get_point(const FractalPrecise *precise)
{
    return precise->point;
}

void fractal_precise_get(const FractalPrecise *precise, FractalBig *z)
{
    if (precise->fixed.digits > 0)
        fractal_fixed_get(&precise->fixed.z, z, precise->fixed.digits);
    else
        fractal_big_set(z, &precise->z);
}
