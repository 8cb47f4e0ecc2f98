/* Finds the stages of a view; stages.h says what a stage is.
 *
 * Each point where the reference comes much nearer to 0 than before is a candidate period. It
 * becomes a stage if one approximation spans the period, and is accurate well beyond the minibrot's
 * Julia set. Sizes, radii and limits are base 2 logarithms, except least_size.
 *
 * A stage "takes all" if doubles resolve the pixels in the plane of its c: orbits can then start in
 * it. Any other stage admits an orbit only once the view around that orbit has grown enough.
 * "The view around an orbit" is the image of the view after the steps so far, which magnify it. */
#include "escape/deep/stages.h"

#include "escape/deep/approximation.h"

/* Bounds on a stage's radius, as log2 |w|. The least lets an orbit get well clear of the minibrot's
 * Julia set before it leaves the stage. */
#define LEAST_RADIUS 1.5
#define LARGEST_RADIUS 16.0
/* In bits: a stage's error may shift the view by this much more than FRACTAL_TOLERANCE. */
#define SHIFT_ALLOWANCE 3
/* A shorter period is not worth a stage: it costs hardly more than one step. */
#define SHORTEST_PERIOD 3
/* log2 of the least spacing of pixels that doubles resolve: LEAST_PLAIN_SPACING of zoom.c. */
#define LEAST_SPACING (-41)
/* In bits: how far the old value of a statistic must fade in one period. */
#define FORGETTING 30

/* The map that conjugates if sense is -1, then rotates by the angle and scales by 2^size. */
static FractalLinear new_similarity(gdouble size, gdouble angle, gdouble sense)
{
    const gdouble whole = floor(size), c = exp2(size - whole) * cos(angle),
                  s = exp2(size - whole) * sin(angle);

    return (FractalLinear){{{c, -s * sense}, {s, c * sense}}, (gint64)whole};
}

/* Sets the stage's scale, to_stage, from_stage and formula. The matrix A acts as a z or as a
 * conj(z), for a complex a. With w = k z, the step is w <- a k f(w / k)^p + c, conjugates aside; k
 * is chosen so that the coefficient of f(w)^p becomes 1. */
static void choose_plane(FractalStage *stage, const FractalLinear *a)
{
    const gdouble power = stage->iteration.power, angle = atan2(a->m[1][0], a->m[0][0]);
    const gboolean mirrors = fractal_linear_determinant(a) < 0;
    const gboolean conjugates = mirrors != (stage->iteration.formula == FRACTAL_FORMULA_TRICORN);
    gdouble turn = conjugates ? -angle / (power + 1) : angle / (power - 1), sense = 1;

    stage->scale = (log2(hypot(a->m[0][0], a->m[1][0])) + (gdouble)a->exponent) / (power - 1);
    if (stage->iteration.formula == FRACTAL_FORMULA_SHIP) {
        turn = 0;
        sense = mirrors ? -1 : 1;
        stage->iteration.formula = FRACTAL_FORMULA_TURNED_SHIP;
        stage->iteration.constant_re = cos(angle);
        stage->iteration.constant_im = sense * sin(angle);
    } else {
        stage->iteration.formula =
            conjugates ? FRACTAL_FORMULA_TRICORN : FRACTAL_FORMULA_MANDELBROT;
    }
    stage->to_stage = new_similarity(stage->scale, turn, sense);
    stage->from_stage = new_similarity(-stage->scale, -turn, sense);
}

/* Sets the stage's c, which is to_stage Z_P, and c_slope, its derivative to_stage (A + B) by a
 * point of the batch. Returns the derivative by dc times the view's shape. */
static FractalLinear place_c(FractalStage *stage, const FractalApproximation *skip,
                             const FractalReferencePoint *z_p, gint64 exponent,
                             const FractalLinear *shape)
{
    const FractalLinear sum = fractal_linear_add(&skip->a, &skip->b);
    const FractalLinear slope = fractal_linear_multiply(&stage->to_stage, &sum);
    const gdouble re = scalbln(z_p->re, z_p->re_exponent + stage->to_stage.exponent);
    const gdouble im = scalbln(z_p->im, z_p->im_exponent + stage->to_stage.exponent);

    for (gsize row = 0; row < 2; row++) {
        stage->c[row] = stage->to_stage.m[row][0] * re + stage->to_stage.m[row][1] * im;
        for (gsize column = 0; column < 2; column++)
            stage->c_slope[row][column] = scalbln(slope.m[row][column], slope.exponent + exponent);
    }
    return fractal_linear_multiply(&slope, shape);
}

/* Whether the statistic allows a stage. A stage hides the steps within a period, and an orbit
 * leaves it with the reference's value for one period; so stripes and traps must have forgotten all
 * that came before. An image trap forgets nothing. */
static gboolean statistic_allows_stage(const FractalStatistic *statistic, guint32 period,
                                       gdouble scale)
{
    if (statistic->kind == FRACTAL_STATISTIC_STRIPES || statistic->kind == FRACTAL_STATISTIC_TRAP)
        return period * log2(1 + statistic->fade) >
               FORGETTING + (statistic->kind == FRACTAL_STATISTIC_TRAP ? scale : 0);
    return statistic->kind != FRACTAL_STATISTIC_IMAGE;
}

/* Returns log2 of the view's height over |w|, at most 0, when the reference parts from the
 * stage's Julia set (|w| > 4). If it never does, the Julia set is in view, so the view has
 * grown to full size around every orbit that does leave: the result is 0. */
static gdouble find_parting_view(const FractalStage *stage, const FractalReference *reference)
{
    const gdouble power = stage->iteration.power;
    gdouble view = stage->view_size;

    for (guint64 n = stage->period; n <= reference->last && view < 0; n += stage->period) {
        const FractalReferencePoint z = fractal_reference_get_point(reference, n);
        const gdouble size =
            fractal_approximation_new(&z, &stage->iteration).nearest + stage->scale;

        if (size > 2)
            return MIN(view - size, 0);
        view = MAX(view + log2(power) + (power - 1) * size, stage->view_size);
    }
    return 0;
}

/* Returns log2 of the |w| at which orbits leave the stage, or -INFINITY if no radius will do. The
 * approximation's error is the same for all pixels, so it shifts the view, and must be small
 * against the view. Relative to w^p, it grows as |w|^p, up to the full tolerance at z_limit. */
static gdouble find_radius(const FractalStage *stage, gdouble z_limit)
{
    const gdouble power = stage->iteration.power;
    const gboolean takes_all = isinf(stage->least_growth); /* it asks for no growth */
    const gdouble view =
        takes_all ? stage->view_size : fractal_get_plain_view(stage->iteration.power);
    const gdouble parting = takes_all ? stage->parting_view : view;
    /* The true step turns z into z^p, which may use half of the approximation's limit. */
    const gdouble radius = stage->scale + (z_limit - 1) / power;

    /* Refuse a stage whose error is too large even within the Julia set. */
    if (power * radius + MIN(view, 0) + SHIFT_ALLOWANCE < 2 * LEAST_RADIUS)
        return -INFINITY;
    /* Lower the radius until the error is small against the view around an orbit that leaves. */
    return MIN(radius + MIN(parting + SHIFT_ALLOWANCE, 0) / power, LARGEST_RADIUS);
}

/* Completes a stage from the approximation of its period, Z_1 to Z_P. Returns whether the stage is
 * usable: its radius is large enough, its c is near the minibrot, and the approximation holds for a
 * range of c that is not much smaller than the minibrot. */
static gboolean stage_init(FractalStage *stage, const FractalPerturbation *perturbation,
                           const FractalReferenceOrbit *orbit, const FractalApproximation *skip,
                           gdouble spacing)
{
    const FractalReferencePoint z_p = fractal_reference_get_point(&orbit->reference, stage->period);
    /* A stage drops the approximation's quadratic term, and so the range that this term adds. */
    const gdouble z_limit = skip->z_limit - FRACTAL_QUADRATIC_REACH;

    choose_plane(stage, &skip->a);

    const FractalLinear slope =
        place_c(stage, skip, &z_p, perturbation->exponent, &orbit->goal.shape);
    /* The least stretch from a point's offset in the view to the stage's c, and the most from dc.
     */
    const gdouble finest = log2(fractal_linear_least(&slope)) + (gdouble)slope.exponent;
    const gdouble widest = log2(fractal_linear_most(&slope)) + (gdouble)slope.exponent -
                           log2(fractal_linear_least(&orbit->goal.shape));
    const gdouble c_modulus = hypot(stage->c[0], stage->c[1]);
    const gboolean takes_all = finest + spacing > LEAST_SPACING + MAX(log2(c_modulus) - 1, 0);

    stage->view_size = finest + orbit->goal.view_size;
    stage->parting_view =
        takes_all ? find_parting_view(stage, &orbit->reference) : stage->view_size;
    stage->least_growth = takes_all ? -INFINITY : perturbation->plain_growth - stage->scale;
    stage->least_size = takes_all ? 0 : exp2(fractal_get_plain_delta(stage->iteration.power));

    const gdouble radius = find_radius(stage, z_limit);
    /* dc may use a quarter of each of the approximation's limits. The stage's c must also stay
     * within the radius, so that an orbit that has left cannot come back. */
    const gdouble c_limit = MIN(z_limit, skip->c_limit) - 2;
    stage->c_limit = MIN(c_limit, log2(exp2(radius) - c_modulus) - widest);
    stage->iteration.escape_norm = exp2(2 * radius);
    return radius >= LEAST_RADIUS && c_modulus < 4 && isfinite(stage->c_limit + finest) &&
           c_limit + finest + SHIFT_ALLOWANCE > 0;
}

void fractal_stages_find(FractalPerturbation *perturbation, const FractalReferenceOrbit *orbit,
                         const FractalIteration *iteration, const FractalStatistic *statistic,
                         gdouble spacing)
{
    const FractalReference *reference = &orbit->reference;
    FractalSkipLimits limits = {FRACTAL_NO_SIZE, FRACTAL_NO_SIZE, .least_nearest = -INFINITY};

    /* The dips are the candidate periods. The longest is tried first. */
    for (guint i = orbit->dips->len; i-- > 0 && perturbation->n_stages < FRACTAL_MOST_STAGES;) {
        FractalStage *stage = &perturbation->stages[perturbation->n_stages];
        FractalApproximation skip;

        limits.end = g_array_index(orbit->dips, guint32, i);
        if (limits.end < SHORTEST_PERIOD ||
            limits.end >= MIN(iteration->limit, reference->last + 1) ||
            fractal_approximations_plan(reference, iteration, 1, limits, &skip) != limits.end - 1)
            continue;
        *stage =
            (FractalStage){{iteration->formula, iteration->traits, iteration->power, .limit = 0},
                           .period = limits.end,
                           .scale = 0};
        if (stage_init(stage, perturbation, orbit, &skip, spacing) &&
            statistic_allows_stage(statistic, stage->period, stage->scale))
            perturbation->n_stages++;
    }
}
