#include "escape/deep/stages.h"

#include "escape/deep/approximation.h"

/* Of w, as base 2 logarithms. An orbit must be able to get well clear of the copy's Julia set. */
#define LEAST_RADIUS 1.5
#define LARGEST_RADIUS 16.0
/* In bits: the view may move by so much more than the tolerance of an approximation. */
#define SHIFT 3
/* Below this, a period costs hardly more than a step. */
#define SHORTEST_PERIOD 3
/* In bits, as for a view that needs no perturbation. */
#define LEAST_SPACING (-41)
/* In bits: a statistic must have forgotten this much by the end of a period. */
#define FORGETTING 30

static FractalLinear new_similarity(gdouble size, gdouble angle, gdouble sense)
{
    const gdouble whole = floor(size), c = exp2(size - whole) * cos(angle),
                  s = exp2(size - whole) * sin(angle);

    return (FractalLinear){{{c, -s * sense}, {s, c * sense}}, (gint64)whole};
}

/* A is a z, or a conj z. With w = k z, the step is w <- a k f(w / k)^p + c, conjugates aside; and k
 * is chosen to make that factor 1. */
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

/* Returns the slope of c in the view's own shape. */
static FractalLinear place_c(FractalStage *stage, const FractalApproximation *period,
                             const FractalReferencePoint *w, gint64 exponent,
                             const FractalLinear *shape)
{
    const FractalLinear sum = fractal_linear_add(&period->a, &period->b);
    const FractalLinear slope = fractal_linear_multiply(&stage->to_stage, &sum);
    const gdouble re = scalbln(w->re, w->re_exponent + stage->to_stage.exponent);
    const gdouble im = scalbln(w->im, w->im_exponent + stage->to_stage.exponent);

    for (gsize row = 0; row < 2; row++) {
        stage->c[row] = stage->to_stage.m[row][0] * re + stage->to_stage.m[row][1] * im;
        for (gsize column = 0; column < 2; column++)
            stage->c_slope[row][column] = scalbln(slope.m[row][column], slope.exponent + exponent);
    }
    return fractal_linear_multiply(&slope, shape);
}

static gboolean is_forgotten(const FractalStatistic *statistic, guint32 period, gdouble scale)
{
    if (statistic->kind == FRACTAL_STATISTIC_STRIPES || statistic->kind == FRACTAL_STATISTIC_TRAP)
        return period * log2(1 + statistic->fade) >
               FORGETTING + (statistic->kind == FRACTAL_STATISTIC_TRAP ? scale : 0);
    return statistic->kind != FRACTAL_STATISTIC_IMAGE;
}

/* How large the view is around the reference's w when that leaves the Julia set, against w. One
 * that stays has the set in view, so all that leave have grown. */
static gdouble find_parting_view(const FractalStage *stage, const FractalReference *reference)
{
    const gdouble power = stage->iteration.power;
    gdouble view = stage->view_size;

    for (guint64 n = stage->period; n <= reference->last && view < 0; n += stage->period) {
        const FractalReferencePoint w = fractal_reference_get_point(reference, n);
        const gdouble size =
            fractal_approximation_new(&w, &stage->iteration).nearest + stage->scale;

        if (size > 2)
            return MIN(view - size, 0);
        view = MAX(view + log2(power) + (power - 1) * size, stage->view_size);
    }
    return 0;
}

/* A stage errs in the same way for all of a view, which that moves. At the radius, w^p has the full
 * error of its approximation. That must be small against the view, there and in the Julia set. */
static gdouble find_radius(const FractalStage *stage, gdouble z_limit)
{
    const gdouble power = stage->iteration.power;
    const gboolean takes_all = isinf(stage->least_growth);
    const gdouble view =
        takes_all ? stage->view_size : fractal_get_plain_view(stage->iteration.power);
    const gdouble parting = takes_all ? stage->parting_view : view;
    /* After the true step, z^p may use half of its limit. */
    const gdouble radius = stage->scale + (z_limit - 1) / power;

    if (power * radius + MIN(view, 0) + SHIFT < 2 * LEAST_RADIUS)
        return -INFINITY;
    return MIN(radius + MIN(parting + SHIFT, 0) / power, LARGEST_RADIUS);
}

/* Returns whether there is a stage at the end of the approximation. */
static gboolean stage_init(FractalStage *stage, const FractalPerturbation *perturbation,
                           const FractalReferenceOrbit *orbit, const FractalApproximation *period,
                           gdouble spacing)
{
    const FractalReferencePoint w = fractal_reference_get_point(&orbit->reference, stage->period);
    const gdouble z_limit = period->z_limit - FRACTAL_QUADRATIC_REACH;

    choose_plane(stage, &period->a);

    const FractalLinear slope =
        place_c(stage, period, &w, perturbation->exponent, &orbit->goal.shape);
    const gdouble finest = log2(fractal_linear_least(&slope)) + (gdouble)slope.exponent;
    const gdouble widest = log2(fractal_linear_most(&slope)) + (gdouble)slope.exponent -
                           log2(fractal_linear_least(&orbit->goal.shape));
    const gdouble c_size = hypot(stage->c[0], stage->c[1]);
    const gboolean takes_all = finest + spacing > LEAST_SPACING + MAX(log2(c_size) - 1, 0);

    stage->view_size = finest + orbit->goal.view_size;
    stage->parting_view =
        takes_all ? find_parting_view(stage, &orbit->reference) : stage->view_size;
    stage->least_growth = takes_all ? -INFINITY : perturbation->plain_growth - stage->scale;
    stage->least_size = takes_all ? 0 : exp2(fractal_get_plain_delta(stage->iteration.power));

    const gdouble radius = find_radius(stage, z_limit);
    /* dc may use a quarter of each limit. And c must stay within the radius, so that an orbit that
     * has left cannot come back. */
    const gdouble c_limit = MIN(z_limit, period->c_limit) - 2;
    stage->c_limit = MIN(c_limit, log2(exp2(radius) - c_size) - widest);
    stage->iteration.escape_norm = exp2(2 * radius);
    return radius >= LEAST_RADIUS && c_size < 4 && isfinite(stage->c_limit + finest) &&
           c_limit + finest + SHIFT > 0;
}

void fractal_stages_find(FractalPerturbation *perturbation, const FractalReferenceOrbit *orbit,
                         const FractalIteration *iteration, const FractalStatistic *statistic,
                         gdouble spacing)
{
    const FractalReference *reference = &orbit->reference;
    FractalSkipLimits limits = {FRACTAL_NO_SIZE, FRACTAL_NO_SIZE, .least_nearest = -INFINITY};

    for (guint i = orbit->dips->len; i-- > 0 && perturbation->n_stages < FRACTAL_MOST_STAGES;) {
        FractalStage *stage = &perturbation->stages[perturbation->n_stages];
        FractalApproximation period;

        limits.end = g_array_index(orbit->dips, guint32, i);
        if (limits.end < SHORTEST_PERIOD ||
            limits.end >= MIN(iteration->limit, reference->last + 1) ||
            fractal_approximations_plan(reference, iteration, 1, limits, &period) != limits.end - 1)
            continue;
        *stage =
            (FractalStage){{iteration->formula, iteration->traits, iteration->power, .limit = 0},
                           limits.end,
                           .scale = 0};
        if (stage_init(stage, perturbation, orbit, &period, spacing) &&
            is_forgotten(statistic, stage->period, stage->scale))
            perturbation->n_stages++;
    }
}
