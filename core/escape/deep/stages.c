#include "escape/deep/stages.h"

#include "escape/deep/approximation.h"

/* Of w, as base 2 logarithms. An orbit must be able to get well clear of the copy's Julia set. */
#define LEAST_RADIUS 1.5
#define LARGEST_RADIUS 16.0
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

/* Returns whether there is a stage at the end of the approximation. */
static gboolean stage_init(FractalStage *stage, const FractalPerturbation *perturbation,
                           const FractalReferenceOrbit *orbit, const FractalApproximation *period,
                           gdouble spacing)
{
    const FractalReferencePoint w = fractal_reference_get_point(&orbit->reference, stage->period);
    const gdouble power = stage->iteration.power;

    choose_plane(stage, &period->a);

    const FractalLinear slope =
        place_c(stage, period, &w, perturbation->exponent, &orbit->goal.shape);
    const gdouble finest = log2(fractal_linear_least(&slope)) + (gdouble)slope.exponent;
    const gdouble widest = log2(fractal_linear_most(&slope)) + (gdouble)slope.exponent -
                           log2(fractal_linear_least(&orbit->goal.shape));
    const gdouble z_limit = period->z_limit - FRACTAL_QUADRATIC_REACH;
    /* After the true step, z^p may use half of its limit, and dc a quarter of each. */
    const gdouble radius = MIN(stage->scale + (z_limit - 1) / power, LARGEST_RADIUS);
    const gdouble c_size = hypot(stage->c[0], stage->c[1]);

    /* So that an orbit that has left cannot come back, c must stay within the radius. */
    stage->c_limit = MIN(MIN(z_limit, period->c_limit) - 2, log2(exp2(radius) - c_size) - widest);
    stage->iteration.escape_norm = exp2(2 * radius);
    stage->view_size = finest + orbit->goal.view_size;
    stage->least_growth = finest + spacing > LEAST_SPACING + MAX(log2(c_size) - 1, 0)
                              ? -INFINITY
                              : perturbation->plain_growth - stage->scale;
    return radius >= LEAST_RADIUS && c_size < 4 && isfinite(stage->c_limit + finest);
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
