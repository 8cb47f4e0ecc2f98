/* Follows orbits to a given step, with their derivatives. */
#include "density/parts.h"
#include "plane/lanes.h"

#define VECTORS 3
#define WIDTH ((gsize)VECTORS * LANES)

typedef struct {
    Complex z, by_re, by_im;
} Shot;

INLINE Complex fold(FractalFormula formula, Complex z, Complex slope)
{
    const Vec zero = vec_splat(0);

    if (formula == FRACTAL_FORMULA_SHIP)
        return (Complex){vec_select(vec_lt(z.re, zero), -slope.re, slope.re),
                         vec_select(vec_lt(z.im, zero), -slope.im, slope.im)};
    return (Complex){slope.re, formula == FRACTAL_FORMULA_TRICORN ? -slope.im : slope.im};
}

/* One step of z and its derivatives. The Mandelbrot map is analytic, so there by_im is i times
 * by_re, and is not followed. */
INLINE Shot step(FractalFormula formula, guint power, Shot shot, Complex c, Vec moves_c)
{
    const Complex z = fold(formula, shot.z, shot.z);
    Complex slope = {z.re * (gdouble)power, z.im * (gdouble)power};

    for (guint k = 2; k < power; k++)
        slope = complex_multiply(slope, z);
    shot.by_re =
        complex_fma(slope, fold(formula, shot.z, shot.by_re), (Complex){moves_c, vec_splat(0)});
    if (formula != FRACTAL_FORMULA_MANDELBROT)
        shot.by_im =
            complex_fma(slope, fold(formula, shot.z, shot.by_im), (Complex){vec_splat(0), moves_c});
    shot.z = power_add(z, power, c);
    return shot;
}

INLINE void advance(FractalFormula formula, guint power, Shot *kept, const FractalShots *shots,
                    gsize first, guint32 steps)
{
    Shot own[VECTORS];

    FOR_EACH_VECTOR (v, VECTORS)
        own[v] = kept[v];
    for (guint32 i = 0; i < steps; i++)
        FOR_EACH_VECTOR (v, VECTORS)
            own[v] = step(formula, power, own[v],
                          (Complex){vec_load(shots->c[0] + first + v * LANES),
                                    vec_load(shots->c[1] + first + v * LANES)},
                          vec_load(shots->moves_c + first + v * LANES));
    FOR_EACH_VECTOR (v, VECTORS) {
        kept[v] = own[v];
        if (formula == FRACTAL_FORMULA_MANDELBROT)
            kept[v].by_im = (Complex){-own[v].by_re.im, own[v].by_re.re};
    }
}

#define ADVANCE_CASE(NAME, f)                                                                      \
    case FRACTAL_FORMULA_##NAME:                                                                   \
        advance(FRACTAL_FORMULA_##NAME, 2, kept, shots, first, steps);                             \
        break;

static void advance_any(const FractalIteration *iteration, Shot *kept, const FractalShots *shots,
                        gsize first, guint32 steps)
{
    switch (iteration->power == 2 ? iteration->formula : FRACTAL_FORMULA_FOREIGN) {
        FRACTAL_POWER_FORMULAS(ADVANCE_CASE)
    default:
        advance(iteration->formula, iteration->power, kept, shots, first, steps);
    }
}

void ISA(shoot)(const FractalIteration *iteration, FractalShots *shots, GCancellable *cancellable)
{
    for (gsize i = shots->size; i < shots->size + WIDTH; i++)
        shots->c[0][i] = shots->c[1][i] = shots->z[0][i] = shots->z[1][i] = shots->moves_c[i] = 0;
    for (gsize first = 0; first < shots->size && !g_cancellable_is_cancelled(cancellable);
         first += WIDTH) {
        Shot kept[VECTORS];
        guint32 n = 0;

        FOR_EACH_VECTOR (v, VECTORS)
            kept[v] = (Shot){{vec_load(shots->z[0] + first + v * LANES),
                              vec_load(shots->z[1] + first + v * LANES)},
                             complex_splat(1, 0),
                             complex_splat(0, 1)};
        for (gsize i = first; i < MIN(first + WIDTH, shots->size); i++) {
            const Shot *shot = &kept[(i - first) / LANES];
            const gsize lane = i % LANES;

            if (shots->steps[i] > n)
                advance_any(iteration, kept, shots, first, shots->steps[i] - n);
            n = shots->steps[i];
            shots->z[0][i] = shot->z.re[lane];
            shots->z[1][i] = shot->z.im[lane];
            shots->slopes[i][0][0] = shot->by_re.re[lane];
            shots->slopes[i][1][0] = shot->by_re.im[lane];
            shots->slopes[i][0][1] = shot->by_im.re[lane];
            shots->slopes[i][1][1] = shot->by_im.im[lane];
        }
    }
}

/* Iterates from z1 until log2 of the derivative reaches most, and returns that logarithm. The steps
 * not taken remain in *steps. */
static gdouble grow(const FractalIteration *iteration, Complex c, gdouble most, guint32 *steps,
                    Complex *z)
{
    const gdouble degree = (iteration->power - 1) / 2.0, gain = log2(iteration->power);
    gdouble bits = 0;

    for (*z = c; *steps > 0 && bits < most; --*steps) {
        bits += gain + degree * vec_log2(complex_norm(*z) + DBL_MIN)[0];
        *z = power_add(fold(iteration->formula, *z, *z), iteration->power, c);
    }
    return bits;
}

guint32 ISA(find_start)(const FractalIteration *iteration, const gdouble *c, guint32 n,
                        gdouble bits, gdouble *z)
{
    guint32 all = n - 1, left = all;
    Complex reached;
    const gdouble growth = grow(iteration, complex_splat(c[0], c[1]), INFINITY, &all, &reached);

    grow(iteration, complex_splat(c[0], c[1]), growth - bits, &left, &reached);
    z[0] = reached.re[0];
    z[1] = reached.im[0];
    return left;
}

void ISA(count_on)(const FractalIteration *iteration, FractalBatch *batch,
                   GCancellable *cancellable)
{
    batch_reset(batch);
    ISA(finish)(iteration, batch, ISA(follow)(iteration, batch, batch->size, 0, cancellable), TRUE);
}
