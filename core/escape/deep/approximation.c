/* Bivariate linear approximation (Zhuoran, 2021), with a term in z^2 as well. Each approximation
 * has one limit for z and one for dc, rather than a radius that assumes the largest dc. So the tree
 * does not depend on the view, and can be reused with its reference orbit. */
#include "escape/deep/approximation.h"

#include "base/errors.h"

#define REPORT_EVERY 4096
#define PLAIN_RANGE 0x1p-300
#define NO_LIMIT G_MAXFLOAT

/* About log2 (2^a + 2^b). */
static inline gdouble log_sum(gdouble a, gdouble b)
{
    const gdouble gap = 1 + 0.4 * fabs(a - b);

    return MAX(a, b) + (gap < 5 ? 1 / (gap * gap) : 0);
}

/* An upper bound on log2 of a normalized matrix's operator norm. */
static inline gdouble log_norm(const FractalLinear *x)
{
    return (gdouble)x->exponent + 0.5;
}

FractalApproximation fractal_approximation_new_empty(void)
{
    return (FractalApproximation){
        FRACTAL_IDENTITY, FRACTAL_ZERO_LINEAR, FRACTAL_WIDE_ZERO, NO_LIMIT, NO_LIMIT, 0, INFINITY};
}

/* Converts the q of a later stretch into a coefficient for the z before the matrix A is applied. */
static inline FractalWide pull_back(const FractalLinear *a, FractalWide q)
{
    const gdouble sense = fractal_linear_determinant(a) < 0 ? -1 : 1;

    return (FractalWide){a->m[0][0] * q.re - a->m[1][0] * q.im,
                         sense * (a->m[0][0] * q.im + a->m[1][0] * q.re), a->exponent + q.exponent};
}

/* An approximation is valid while |z| / 2^z_limit + |dc| / 2^c_limit < 1; that sum is its error, in
 * units of the tolerance. After x the delta is at most 2^growth |z| + |B| |dc|, and y's error adds
 * to x's. So the inverses of the limits add up. No term is quadratic in dc. */
FractalApproximation fractal_approximation_merge(const FractalApproximation *x,
                                                 const FractalApproximation *y)
{
    /* No delta is small enough to follow an orbit through 0, or along a fold. */
    if (isinf(x->z_limit) || isinf(y->z_limit))
        return (FractalApproximation){.z_limit = -INFINITY, .c_limit = -INFINITY};
    return (FractalApproximation){
        .a = fractal_linear_normalize(fractal_linear_multiply(&y->a, &x->a)),
        .b = fractal_linear_fma(&y->a, &x->b, &y->b),
        .q = fractal_wide_add(x->q, pull_back(&x->a, y->q)),
        .z_limit = -log_sum(-x->z_limit, x->growth - y->z_limit),
        .c_limit = -log_sum(log_sum(-x->c_limit, -y->c_limit),
                            log_norm(&x->b) + FRACTAL_QUADRATIC_REACH - y->z_limit),
        .growth = x->growth + y->growth,
        .nearest = MIN(x->nearest, y->nearest),
    };
}

/* How far a delta may go before it meets a fold or the escape circle. */
static gdouble clearance(const FractalReferencePoint *w, const FractalIteration *iteration)
{
    gdouble limit = INFINITY;

    if (iteration->formula == FRACTAL_FORMULA_SHIP && (w->re == 0 || w->im == 0))
        return -INFINITY;
    if (iteration->formula == FRACTAL_FORMULA_SHIP)
        limit = (gdouble)MIN(fractal_exponent_of(w->re, w->re_exponent),
                             fractal_exponent_of(w->im, w->im_exponent)) -
                1;
    if (!isnan(w->margin))
        limit = fmin(limit, log2(fabsf(w->margin) / (4 * sqrt(iteration->escape_norm))) +
                                w->margin_exponent);
    return limit;
}

/* The Jacobian of one step by z, at (re, im). */
static inline FractalLinear find_slope(gdouble re, gdouble im, const FractalIteration *iteration)
{
    const gboolean ship = iteration->formula == FRACTAL_FORMULA_SHIP;
    const gdouble fold_re = ship && re < 0 ? -1 : 1;
    const gdouble fold_im =
        (ship && signbit(im)) || iteration->formula == FRACTAL_FORMULA_TRICORN ? -1 : 1;
    gdouble x = iteration->power, y = 0;

    for (guint k = 1; k < iteration->power; k++) {
        const gdouble next = x * re * fold_re - y * im * fold_im;

        y = x * im * fold_im + y * re * fold_re;
        x = next;
    }
    return (FractalLinear){{{x * fold_re, -y * fold_im}, {y * fold_re, x * fold_im}}, 0};
}

FractalApproximation fractal_approximation_new(const FractalReferencePoint *w,
                                               const FractalIteration *iteration)
{
    const gint64 exponent = fractal_reference_point_exponent(w);
    const gdouble re = w->re * fractal_power_of_2(MIN(w->re_exponent - exponent, 1023));
    const gdouble im = w->im * fractal_power_of_2(MIN(w->im_exponent - exponent, 1023));
    const gdouble size = (gdouble)exponent + log2(re * re + im * im) / 2, power = iteration->power;
    const gdouble log_power = power == 2 ? 1 : log2(power), limit = clearance(w, iteration);
    const gdouble bend = (power - 1) / (2 * (re * re + im * im));
    FractalLinear slope = find_slope(re, im, iteration);

    slope.exponent = exponent * (iteration->power - 1);
    /* The quadratic term is (p - 1) z / 2Z times the linear term. */
    return (FractalApproximation){
        .a = slope,
        .b = FRACTAL_IDENTITY,
        .q = {bend * re, -bend * im, -exponent},
        .z_limit = MIN(size - FRACTAL_QUADRATIC_REACH + 1 - log_power, limit),
        .c_limit = NO_LIMIT,
        .growth = log_power + (power - 1) * size,
        .nearest = size,
    };
}

static FractalApproximation step_at(const FractalReference *reference,
                                    const FractalIteration *iteration, gsize at)
{
    const FractalReferencePoint w = fractal_reference_get_point(reference, at);

    return fractal_approximation_new(&w, iteration);
}

/* Approximates FRACTAL_SHORTEST_SPAN steps in plain doubles, which is much quicker than merging
 * them one by one. FALSE if a value is out of range. z_sum and c_sum are the limits' inverses. */
static gboolean span_plainly(const FractalPackedPoint *points, const FractalIteration *iteration,
                             FractalApproximation *span)
{
    const gdouble tolerance = fractal_power_of_2(FRACTAL_TOLERANCE / 2 + 1) / iteration->power;
    const gboolean is_ship = iteration->formula == FRACTAL_FORMULA_SHIP;
    FractalLinear a = FRACTAL_IDENTITY, b = {.exponent = 0};
    FractalWide q = {0, 0, 0};
    gdouble growth = 1, b_bound = 0, z_sum = 0, c_sum = 0, nearest = INFINITY;

    for (gsize k = 0; k < FRACTAL_SHORTEST_SPAN; k++) {
        const gdouble re = points[k].re, im = points[k].im, modulus = sqrt(re * re + im * im);
        const gdouble fold = is_ship ? MIN(fabs(re), fabs(im)) : INFINITY;
        const gdouble error = 1 / MIN(tolerance * modulus, fold);
        const FractalLinear slope = find_slope(re, im, iteration);
        const gdouble bend = (iteration->power - 1) / (2 * modulus * modulus);
        const FractalWide own = pull_back(&a, (FractalWide){bend * re, -bend * im, 0});

        q.re += own.re;
        q.im += own.im;
        z_sum += growth * error;
        c_sum += b_bound * error;
        a = fractal_linear_multiply(&slope, &a);
        b = fractal_linear_multiply(&slope, &b);
        b.m[0][0] += 1;
        b.m[1][1] += 1;
        growth *= iteration->power;
        for (guint j = 1; j < iteration->power; j++)
            growth *= modulus;
        b_bound = MAX(fabs(b.m[0][0]) + fabs(b.m[0][1]), fabs(b.m[1][0]) + fabs(b.m[1][1]));
        nearest = MIN(nearest, modulus);
        /* This also rejects an unpacked point, whose re is NAN. */
        if (!(growth > PLAIN_RANGE && growth < 1 / PLAIN_RANGE && error < 1 / PLAIN_RANGE))
            return FALSE;
    }
    *span = (FractalApproximation){fractal_linear_normalize(a),
                                   fractal_linear_normalize(b),
                                   fractal_wide_normalize(q.re, q.im, 0),
                                   -log2(z_sum),
                                   -log2(c_sum) - FRACTAL_QUADRATIC_REACH,
                                   log2(growth),
                                   log2(nearest)};
    return TRUE;
}

static FractalApproximation shortest_span(const FractalReference *reference,
                                          const FractalIteration *iteration, gsize index)
{
    FractalApproximation steps[FRACTAL_SHORTEST_SPAN];

    if (span_plainly(reference->points + 1 + index * FRACTAL_SHORTEST_SPAN, iteration, steps))
        return steps[0];
    for (gsize k = 0; k < FRACTAL_SHORTEST_SPAN; k++)
        steps[k] = step_at(reference, iteration, 1 + index * FRACTAL_SHORTEST_SPAN + k);
    for (gsize n = FRACTAL_SHORTEST_SPAN / 2; n > 0; n /= 2)
        for (gsize k = 0; k < n; k++)
            steps[k] = fractal_approximation_merge(&steps[2 * k], &steps[2 * k + 1]);
    return steps[0];
}

gboolean fractal_approximations_build(FractalReference *reference, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error)
{
    const gsize n = (MAX(reference->last, 1) - 1) / FRACTAL_SHORTEST_SPAN;
    FractalApproximation unpaired[FRACTAL_APPROXIMATION_LEVELS];

    for (guint level = 0; n >> level > 0; level++) {
        reference->approximations[level] =
            fractal_allocate(fractal_reference_count_approximations(reference, level),
                             sizeof(FractalApproximation), error);
        if (!reference->approximations[level])
            return FALSE;
    }
    for (gsize i = 0; i < n; i++) {
        FractalApproximation made = shortest_span(reference, iteration, i);

        for (guint level = 0;; level++) {
            if (i >> level < fractal_reference_count_approximations(reference, level))
                reference->approximations[level][i >> level] = made;
            if ((i >> level) % 2 == 0) {
                unpaired[level] = made;
                break;
            }
            made = fractal_approximation_merge(&unpaired[level], &made);
        }
        if (i % REPORT_EVERY == 0 && !fractal_job_report(job, (gdouble)i / (gdouble)n, error))
            return FALSE;
    }
    return TRUE;
}

static inline gboolean is_allowed(const FractalApproximation *approximation, guint32 at,
                                  guint32 span, const FractalSkipLimits *limits)
{
    /* z and dc may each use half of their limit. */
    return limits->z_size + limits->reserve + 1 < approximation->z_limit &&
           limits->c_size + 1 < approximation->c_limit && span <= limits->end - at &&
           approximation->nearest >= limits->least_nearest &&
           (!limits->landings || limits->landings[at + span] == limits->landings[at]);
}

/* The longest approximation in the tree that starts at `at` and is allowed; or NULL. */
static const FractalApproximation *find_in_tree(const FractalReference *reference, guint32 at,
                                                const FractalSkipLimits *limits, guint32 *span)
{
    const FractalApproximation *best = NULL;

    for (guint level = at > FRACTAL_FINE_STEPS ? FRACTAL_FINE_LEVELS : 0;; level++) {
        const guint32 length = (guint32)FRACTAL_SHORTEST_SPAN << level;
        const gsize index = (at - 1) / FRACTAL_SHORTEST_SPAN >> level;

        if (((at - 1) & (length - 1)) != 0 ||
            index >= fractal_reference_count_approximations(reference, level) ||
            !is_allowed(&reference->approximations[level][index], at, length, limits))
            return best;
        best = &reference->approximations[level][index];
        *span = length;
    }
}

/* Merges approximations from the tree, with single steps to bridge its gaps, while tracking a bound
 * on the deltas. So a whole cohort takes one matrix from one pass by 0 to the next, wherever the
 * passes lie. */
guint32 fractal_approximations_plan(const FractalReference *reference,
                                    const FractalIteration *iteration, guint32 at,
                                    FractalSkipLimits limits, FractalApproximation *skip)
{
    const gdouble z_size = limits.z_size;
    guint32 total = 0;

    *skip = fractal_approximation_new_empty();
    while (at + total > 0 && at + total < limits.end) {
        guint32 span = 1;
        const FractalApproximation *next = find_in_tree(reference, at + total, &limits, &span);
        FractalApproximation step;

        if (!next) {
            step = step_at(reference, iteration, at + total);
            next = &step;
            if (!is_allowed(next, at + total, 1, &limits))
                break;
        }

        const FractalApproximation merged = fractal_approximation_merge(skip, next);
        if (total > 0 && (z_size + 1 > merged.z_limit || limits.c_size + 1 > merged.c_limit))
            break;
        *skip = merged;
        limits.z_size = log_sum(limits.z_size + next->growth, limits.c_size + log_norm(&next->b));
        total += span;
    }
    return total;
}
