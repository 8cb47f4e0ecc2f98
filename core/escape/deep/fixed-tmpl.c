/* A step of a power formula, in fixed point. */
#include "escape/deep/cohort.h"

/* The vectors of columns that are summed at once. Each has four sums, to hide the adder's
 * latency. */
#define VECTORS 2
#define BLOCK ((gsize)VECTORS * LANES)
/* Adding and then subtracting this constant rounds to a multiple of the radix. */
#define ROUNDER (0x1.8p52 * FRACTAL_RADIX)

G_STATIC_ASSERT(BLOCK <= FRACTAL_DIGIT_MARGIN && FRACTAL_DIGIT_GROUP % LANES == 0);

#define DIGITS(z, part) ((z)->parts[part] + FRACTAL_DIGIT_MARGIN)

typedef struct {
    Vec re_re, im_im, re_im, im_re;
} Sums;

/* Adds to the columns from k on the products of a's digit i with b's digits from k - i on. */
INLINE void add_products(Sums *sums, const FractalFixed *a, const FractalFixed *b, gsize i, gsize k,
                         Vec weight)
{
    const Vec re = vec_splat(DIGITS(a, 0)[i]) * weight, im = vec_splat(DIGITS(a, 1)[i]) * weight;
    const Complex other = {vec_load_once(DIGITS(b, 0) + k - i),
                           vec_load_once(DIGITS(b, 1) + k - i)};

    sums->re_re = vec_fma(re, other.re, sums->re_re);
    sums->im_im = vec_fma(im, other.im, sums->im_im);
    sums->re_im = vec_fma(re, other.im, sums->re_im);
    sums->im_re = vec_fma(im, other.re, sums->im_re);
}

/* Sums the columns of the product a b. In a square each product of digits occurs twice, so only
 * half of a column is summed and then doubled, with the middle product weighted 1/2. */
INLINE void convolve(FractalFixedOrbit *orbit, const FractalFixed *a, const FractalFixed *b,
                     gboolean is_square)
{
    for (gsize first = 0; first < orbit->digits; first += BLOCK) {
        const gsize whole = is_square ? first / 2 : first + BLOCK;
        Sums sums[VECTORS] = {0};

        for (gsize i = 0; i < whole; i++)
            FOR_EACH_VECTOR (v, VECTORS)
                add_products(&sums[v], a, b, i, first + v * LANES, vec_splat(1));
        FOR_EACH_VECTOR (i, BLOCK / 2)
            FOR_EACH_VECTOR (v, VECTORS) {
                const Vec past = vec_count_from((gdouble)(v * LANES + 1) - 2 * (gdouble)i) / 2;

                if (is_square && 2 * i < (v + 1) * LANES)
                    add_products(&sums[v], a, b, whole + i, first + v * LANES,
                                 vec_min(vec_max(past, vec_splat(0)), vec_splat(1)));
            }
        FOR_EACH_VECTOR (v, VECTORS) {
            vec_store(DIGITS(&orbit->columns, 0) + first + v * LANES,
                      (sums[v].re_re - sums[v].im_im) * (is_square ? 2.0 : 1.0));
            vec_store(DIGITS(&orbit->columns, 1) + first + v * LANES,
                      (sums[v].re_im + sums[v].im_re) * (is_square ? 2.0 : 1.0));
        }
    }
}

/* One round of carries: moves each digit's excess one place up. Adds `plus`, unless it is NULL. */
INLINE void carry(FractalFixed *to, FractalFixed *from, const FractalFixed *plus, gsize digits)
{
    for (gsize part = 0; part < 2; part++) {
        DIGITS(from, part)[digits] = 0;
        for (gsize k = 0; k < digits; k += LANES) {
            const Vec own = vec_load(DIGITS(from, part) + k);
            const Vec next = vec_load(DIGITS(from, part) + k + 1);
            const Vec excess = vec_select(mask_before(k, 1), vec_splat(0), own + ROUNDER - ROUNDER);
            const Vec kept =
                own - excess + (plus ? vec_load(DIGITS(plus, part) + k) : vec_splat(0));

            vec_store(DIGITS(to, part) + k,
                      vec_fma(next + ROUNDER - ROUNDER, vec_splat(1 / FRACTAL_RADIX), kept));
        }
    }
}

static void settle(FractalFixedOrbit *orbit, gboolean is_last)
{
    if (is_last)
        carry(&orbit->carried, &orbit->columns, &orbit->c, orbit->digits);
    else
        carry(&orbit->carried, &orbit->columns, NULL, orbit->digits);
    carry(is_last ? &orbit->z : &orbit->raised, &orbit->carried, NULL, orbit->digits);
}

static void fold(FractalFixedOrbit *orbit)
{
    for (gsize part = 0; part < 2; part++) {
        gdouble *digits = DIGITS(&orbit->z, part);
        glong exponent = 0;
        const gboolean is_negated =
            orbit->formula == FRACTAL_FORMULA_SHIP
                ? fractal_fixed_split(&orbit->z, part, orbit->digits, &exponent) < 0
                : orbit->formula == FRACTAL_FORMULA_TRICORN && part == 1;

        for (gsize k = 0; is_negated && k < orbit->digits; k += LANES)
            vec_store(digits + k, -vec_load(digits + k));
    }
}

void ISA(step_fixed)(FractalFixedOrbit *orbit)
{
    const FractalFixed *base = &orbit->z;

    fold(orbit);
    for (guint bit = g_bit_storage(orbit->power) - 1; bit-- > 0; base = &orbit->raised) {
        convolve(orbit, base, base, TRUE);
        if (orbit->power >> bit & 1) {
            settle(orbit, FALSE);
            convolve(orbit, &orbit->raised, &orbit->z, FALSE);
        }
        settle(orbit, bit == 0);
    }
}
