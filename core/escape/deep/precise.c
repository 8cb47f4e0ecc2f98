#include "escape/deep/precise.h"

#include "escape/deep/fixed.h"

#define LEAST_PLAIN_EXPONENT (-900)
#define LEAST_BITS 128
/* Parts below this leave room for any power in a whole part of 64 bits. */
#define LARGEST_FIXED 4

typedef struct {
    FractalFixed re, im;
} Fixed;

struct FractalPrecise {
    FractalFormula formula;
    guint power;
    const FractalBig *c;
    gsize limbs; /* in use; 0 once z is in MPFR */
    Fixed fixed_z, fixed_c, raised;
    FractalFixed parts[3];
    FractalBig z, spare;
};

static gsize count_limbs(mpfr_prec_t bits)
{
    return 1 + ((gsize)bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
}

FractalPrecise *fractal_precise_new(FractalFormula formula, guint power, const FractalBig *start,
                                    const FractalBig *c)
{
    const mpfr_prec_t precision = mpfr_get_prec(c->re);
    FractalPrecise *precise = g_new(FractalPrecise, 1);

    *precise = (FractalPrecise){formula, power, c, .z = fractal_big_new(precision),
                                .spare = fractal_big_new(precision)};
    fractal_big_set(&precise->z, start);
    if (GMP_NUMB_BITS < 64 || count_limbs(precision) > FRACTAL_MOST_LIMBS ||
        MAX(fractal_big_log_size(start), fractal_big_log_size(c)) >= log2(LARGEST_FIXED))
        return precise;
    precise->limbs = count_limbs(precision);
    fractal_fixed_set(&precise->fixed_z.re, start->re, precise->limbs);
    fractal_fixed_set(&precise->fixed_z.im, start->im, precise->limbs);
    fractal_fixed_set(&precise->fixed_c.re, c->re, precise->limbs);
    fractal_fixed_set(&precise->fixed_c.im, c->im, precise->limbs);
    return precise;
}

void fractal_precise_free(FractalPrecise *precise)
{
    fractal_big_clear(&precise->z);
    fractal_big_clear(&precise->spare);
    g_free(precise);
}

/* As (x + y)(x - y) + 2xyi. */
static void square(FractalPrecise *p, Fixed *to, const Fixed *z)
{
    fractal_fixed_add(&p->parts[0], &z->re, &z->im, FALSE, p->limbs);
    fractal_fixed_add(&p->parts[1], &z->re, &z->im, TRUE, p->limbs);
    fractal_fixed_multiply(&to->im, &z->re, &z->im, p->limbs);
    fractal_fixed_add(&to->im, &to->im, &to->im, FALSE, p->limbs);
    fractal_fixed_multiply(&to->re, &p->parts[0], &p->parts[1], p->limbs);
}

static void multiply_by(FractalPrecise *p, Fixed *to, const Fixed *z)
{
    fractal_fixed_multiply(&p->parts[0], &to->re, &z->re, p->limbs);
    fractal_fixed_multiply(&p->parts[1], &to->im, &z->im, p->limbs);
    fractal_fixed_multiply(&p->parts[2], &to->re, &z->im, p->limbs);
    fractal_fixed_multiply(&to->im, &to->im, &z->re, p->limbs);
    fractal_fixed_add(&to->re, &p->parts[0], &p->parts[1], TRUE, p->limbs);
    fractal_fixed_add(&to->im, &to->im, &p->parts[2], FALSE, p->limbs);
}

static void step_fixed(FractalPrecise *p, gsize limbs)
{
    Fixed *z = &p->fixed_z;
    const Fixed *base = z;

    if (limbs < p->limbs) {
        fractal_fixed_shorten(&z->re, limbs);
        fractal_fixed_shorten(&z->im, limbs);
    }
    p->limbs = limbs;
    if (p->formula == FRACTAL_FORMULA_SHIP)
        z->re.is_negative = z->im.is_negative = FALSE;
    z->im.is_negative ^= p->formula == FRACTAL_FORMULA_TRICORN;
    for (guint bit = g_bit_storage(p->power) - 1; bit-- > 0; base = &p->raised) {
        square(p, &p->raised, base);
        if (p->power >> bit & 1)
            multiply_by(p, &p->raised, z);
    }
    fractal_fixed_add(&z->re, &p->raised.re, &p->fixed_c.re, FALSE, limbs);
    fractal_fixed_add(&z->im, &p->raised.im, &p->fixed_c.im, FALSE, limbs);
}

static void step_floating(FractalPrecise *p, mpfr_prec_t precision)
{
    if (precision != mpfr_get_prec(p->z.re)) {
        fractal_big_set_precision(&p->z, precision);
        fractal_big_set_precision(&p->spare, precision);
    }
    if (p->formula == FRACTAL_FORMULA_SHIP) {
        mpfr_abs(p->z.re, p->z.re, MPFR_RNDN);
        mpfr_abs(p->z.im, p->z.im, MPFR_RNDN);
    } else if (p->formula == FRACTAL_FORMULA_TRICORN) {
        mpfr_neg(p->z.im, p->z.im, MPFR_RNDN);
    }
    fractal_big_raise(&p->spare, &p->z, p->power);
    fractal_big_add(&p->z, &p->spare, p->c);
}

void fractal_precise_step(FractalPrecise *precise, gdouble spared)
{
    const mpfr_prec_t all = mpfr_get_prec(precise->c->re);
    const mpfr_prec_t fewer = (mpfr_prec_t)CLAMP(spared, 0, (gdouble)MAX(all - LEAST_BITS, 0));
    const mpfr_prec_t precision = all - fewer / GMP_NUMB_BITS * GMP_NUMB_BITS;
    const gsize whole = FRACTAL_MOST_LIMBS - 1;

    if (precise->limbs > 0 &&
        MAX(precise->fixed_z.re.limbs[whole], precise->fixed_z.im.limbs[whole]) >= LARGEST_FIXED) {
        fractal_precise_get(precise, &precise->z);
        precise->limbs = 0;
    }
    if (precise->limbs > 0)
        step_fixed(precise, count_limbs(precision));
    else
        step_floating(precise, precision);
}

static gdouble join(gdouble mantissa, glong power, gint32 *exponent)
{
    *exponent = power < LEAST_PLAIN_EXPONENT && mantissa != 0 ? (gint32)power : 0;
    return *exponent ? mantissa : mantissa * fractal_power_of_2(power);
}

FractalReferencePoint fractal_precise_get_point(const FractalPrecise *precise)
{
    const gsize n = precise->limbs;
    FractalReferencePoint w = {.margin = NAN};
    glong powers[2] = {0};
    const gdouble re = n > 0 ? fractal_fixed_split(&precise->fixed_z.re, &powers[0], n)
                             : mpfr_get_d_2exp(&powers[0], precise->z.re, MPFR_RNDN);
    const gdouble im = n > 0 ? fractal_fixed_split(&precise->fixed_z.im, &powers[1], n)
                             : mpfr_get_d_2exp(&powers[1], precise->z.im, MPFR_RNDN);

    w.re = join(re, powers[0], &w.re_exponent);
    w.im = join(im, powers[1], &w.im_exponent);
    return w;
}

void fractal_precise_get(const FractalPrecise *precise, FractalBig *z)
{
    if (precise->limbs == 0) {
        fractal_big_set(z, &precise->z);
        return;
    }
    fractal_fixed_get(&precise->fixed_z.re, z->re, precise->limbs);
    fractal_fixed_get(&precise->fixed_z.im, z->im, precise->limbs);
}
