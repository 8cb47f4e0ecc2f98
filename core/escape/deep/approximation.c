/* Bivariate linear approximation (Zhuoran, 2021). Each has one limit for z and one for c, rather
 * than a radius that assumes the largest c. So the tree does not depend on the view, and serves for
 * as long as its orbit does. */
#include "escape/deep/approximation.h"

#include "base/errors.h"

#include <math.h>

/* log2 of the largest delta, relative to Z, whose square may be dropped. */
#define TOLERANCE (-40)
#define REPORT_EVERY 4096

static FractalLinear normalize(FractalLinear x)
{
    const gdouble top =
        MAX(MAX(fabs(x.m[0][0]), fabs(x.m[0][1])), MAX(fabs(x.m[1][0]), fabs(x.m[1][1])));
    gint shift = 0;

    frexp(top, &shift);
    const gdouble scale = ldexp(1, -MAX(shift, -1000));
    for (guint i = 0; i < 4; i++)
        x.m[i / 2][i % 2] *= scale;
    x.exponent += MAX(shift, -1000);
    return x;
}

static FractalLinear multiply(const FractalLinear *x, const FractalLinear *y)
{
    FractalLinear product = {.exponent = x->exponent + y->exponent};

    for (guint i = 0; i < 4; i++)
        product.m[i / 2][i % 2] = x->m[i / 2][0] * y->m[0][i % 2] + x->m[i / 2][1] * y->m[1][i % 2];
    return product;
}

static FractalLinear add(const FractalLinear *x, const FractalLinear *y)
{
    FractalLinear sum = {.exponent = MAX(x->exponent, y->exponent)};
    const gdouble from_x = fractal_power_of_2(x->exponent - sum.exponent);
    const gdouble from_y = fractal_power_of_2(y->exponent - sum.exponent);

    for (guint i = 0; i < 4; i++)
        sum.m[i / 2][i % 2] = from_x * x->m[i / 2][i % 2] + from_y * y->m[i / 2][i % 2];
    return sum;
}

/* At least log2 of the most that the matrix enlarges anything. */
static gdouble log_norm(const FractalLinear *x)
{
    gdouble sum = 0;

    for (guint i = 0; i < 4; i++)
        sum += x->m[i / 2][i % 2] * x->m[i / 2][i % 2];
    return (gdouble)x->exponent + log2(sum) / 2;
}

/* The limit whose inverse is the sum of these two's. */
static gdouble share_limit(gdouble a, gdouble b)
{
    const gdouble gap = fabs(a - b);

    return MIN(a, b) - (gap < 12 ? log2(1 + exp2(-gap)) : 0);
}

/* First x, then y. An approximation is valid while |z| / 2^z_limit + |dc| / 2^c_limit < 1.
 * After x the delta is at most 2^growth |z| + |B| |dc|, which y's z_limit must allow. So z's limit
 * falls by the growth, and dc must share y's two limits, the first of them divided by |B|. */
static FractalApproximation merge(const FractalApproximation *x, const FractalApproximation *y)
{
    const FractalLinear carried = multiply(&y->a, &x->b);

    /* No delta is small enough to follow an orbit through 0, or along a fold. */
    if (isinf(x->z_limit) || isinf(y->z_limit))
        return (FractalApproximation){.z_limit = -INFINITY, .c_limit = -INFINITY};
    return (FractalApproximation){
        .a = normalize(multiply(&y->a, &x->a)),
        .b = normalize(add(&carried, &y->b)),
        .z_limit = MIN(x->z_limit, y->z_limit - x->growth),
        .c_limit = MIN(x->c_limit, share_limit(y->z_limit - log_norm(&x->b), y->c_limit)),
        .growth = x->growth + y->growth,
        .nearest = MIN(x->nearest, y->nearest),
    };
}

/* How far a delta may go before it meets a fold or the escape circle. */
static gdouble clearance(const FractalReferencePoint *w, FractalFormula formula, gdouble radius)
{
    gdouble limit = INFINITY;

    if (formula == FRACTAL_FORMULA_SHIP)
        limit = MIN(log2(fabs(w->re)) + w->re_exponent, log2(fabs(w->im)) + w->im_exponent);
    if (!isnan(w->margin))
        limit = MIN(limit, log2(fabsf(w->margin) / (4 * radius)) + w->margin_exponent);
    return limit;
}

static FractalApproximation one_step(const FractalReferencePoint *w,
                                     const FractalIteration *iteration)
{
    const gint64 exponent = fractal_reference_point_exponent(w);
    const gdouble re = scalbln(w->re, w->re_exponent - exponent);
    const gdouble im = scalbln(w->im, w->im_exponent - exponent);
    const gboolean ship = iteration->formula == FRACTAL_FORMULA_SHIP;
    const gdouble fold_re = ship && re < 0 ? -1 : 1;
    const gdouble fold_im =
        (ship && signbit(im)) || iteration->formula == FRACTAL_FORMULA_TRICORN ? -1 : 1;
    const gdouble size = (gdouble)exponent + log2(re * re + im * im) / 2, power = iteration->power;
    gdouble x = power, y = 0;

    for (guint k = 1; k < iteration->power; k++) {
        const gdouble next = x * re * fold_re - y * im * fold_im;

        y = x * im * fold_im + y * re * fold_re;
        x = next;
    }
    return (FractalApproximation){
        .a = {{{x * fold_re, -y * fold_im}, {y * fold_re, x * fold_im}},
              exponent * (iteration->power - 1)},
        .b = {{{1, 0}, {0, 1}}, 0},
        .z_limit = MIN(size + TOLERANCE - log2(power - 1),
                       clearance(w, iteration->formula, sqrt(iteration->escape_norm))),
        .c_limit = G_MAXFLOAT,
        .growth = log2(power) + (power - 1) * size,
        .nearest = size,
    };
}

static FractalApproximation shortest_span(const FractalReferencePoint *first,
                                          const FractalIteration *iteration)
{
    FractalApproximation approximation = one_step(first, iteration);

    for (guint k = 1; k < FRACTAL_SHORTEST_SPAN; k++) {
        const FractalApproximation step = one_step(first + k, iteration);
        approximation = merge(&approximation, &step);
    }
    return approximation;
}

gboolean fractal_approximations_build(FractalReference *reference, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error)
{
    gsize n = 0;

    for (guint level = 0; (n = fractal_reference_count_approximations(reference, level)) > 0;
         level++) {
        FractalApproximation *approximations = reference->approximations[level] =
            fractal_allocate(n, sizeof *approximations, error);

        if (!approximations)
            return FALSE;
        for (gsize i = 0; i < n; i++) {
            if (level > 0)
                approximations[i] = merge(&reference->approximations[level - 1][2 * i],
                                          &reference->approximations[level - 1][2 * i + 1]);
            else
                approximations[i] =
                    shortest_span(reference->points + 1 + i * FRACTAL_SHORTEST_SPAN, iteration);
            if (i % REPORT_EVERY == 0 &&
                !fractal_job_report(job, level > 0 ? 1 : (gdouble)i / (gdouble)n, error))
                return FALSE;
        }
    }
    return TRUE;
}
