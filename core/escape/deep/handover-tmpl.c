/* Hands orbits over from cohorts to the plain kernels, which iterate them in doubles: either to
 * their ends, or through a stage (stages.h). */
#include "escape/deep/cohort.h"
#include "escape/deep/stages.h"

/* In bits: a margin on the view's estimated size, for Koebe's distortion theorem and a little
 * more. */
#define DISTORTION 4
/* In bits: a cohort is searched for orbits to hand over only once its largest delta is this far
 * above fractal_get_plain_delta(). Until then, few orbits are ready. */
#define READY 2

/* Whether the cohort may use the stage. Its dc must be small enough; and an image trap or a
 * statistic of the inside must see the steps within a period, which a stage hides. */
static gboolean is_open(const Cohort *cohort, const FractalStage *stage)
{
    return cohort->c_size < stage->c_limit && cohort->statistic->kind < FRACTAL_STATISTIC_IMAGE;
}

/* The stage that orbits may be ready for at this reference point; or NULL. */
static const FractalStage *find_stage(const Cohort *cohort, gdouble top,
                                      const FractalReferencePoint *w)
{
    const FractalPerturbation *perturbation = cohort->perturbation;
    const gdouble size = MAX((gdouble)fractal_reference_point_exponent(w), top) + 1;

    for (gsize i = 0; cohort->at > 0 && i < perturbation->n_stages; i++) {
        const FractalStage *stage = &perturbation->stages[i];

        /* An orbit with |w| beyond 2 would do nothing in the stage but leave it. */
        if (size + stage->scale < 3 && is_open(cohort, stage))
            return top + stage->scale > fractal_get_plain_delta(cohort->iteration->power) + READY
                       ? stage
                       : NULL;
    }
    return NULL;
}

static void add_rebased(Cohort *cohort, gsize lane, gdouble re, gdouble im, gint64 exponent)
{
    FractalDeepScratch *scratch = cohort->scratch;
    const guint32 index = (guint32)cohort->batch->running.index[lane];

    cohort->rebased[cohort->n_rebased++] =
        (FractalWaitingOrbit){re,
                              im,
                              scratch->growth[lane] + cohort->growth,
                              exponent,
                              (guint32)scratch->starts[lane] + cohort->at,
                              index,
                              .at = 0};
    for (gsize k = 0; has_statistic(cohort) && k < FRACTAL_ACCUMULATOR_SIZE; k++)
        scratch->saved_accumulators[index][k] = scratch->accumulators[k][lane];
}

/* Sets the mask's orbits aside: for follow_plainly() if is_plain, or else as rebased orbits. full
 * is Z + z, in units of 2^exponent. */
INLINE void take_out(Cohort *cohort, gsize at, Mask mask, Complex full, gint64 exponent,
                     gboolean is_plain)
{
    const FractalPerturbation *perturbation = cohort->perturbation;
    const FractalLanes *lanes = &cohort->batch->running;
    const gdouble unit = cohort->iteration->julia ? 0 : fractal_power_of_2(perturbation->exponent);
    const Complex dc = lanes_load(lanes, at).t;
    const State state = {full,
                         {dc.re * unit + perturbation->c_re, dc.im * unit + perturbation->c_im}};

    if (is_plain)
        cohort->n_plain = lanes_pack(&cohort->scratch->plain, cohort->n_plain, mask, state,
                                     vec_load(lanes->index + at));
    for (guint bits = mask_bits(mask); bits; bits &= bits - 1) {
        const gsize lane = (gsize)__builtin_ctz(bits);

        if (is_plain)
            cohort->scratch->plain_starts[(gint)lanes->index[at + lane]] =
                cohort->scratch->starts[at + lane] + cohort->at;
        else
            add_rebased(cohort, at + lane, full.re[lane], full.im[lane], exponent);
    }
}

static gboolean has_grown(const Cohort *cohort, gdouble least_growth)
{
    const Vec least = vec_splat(least_growth - cohort->growth);

    for (gsize at = 0; at < cohort->size; at += LANES)
        if (mask_bits(vec_le_among(mask_before(at, cohort->size), least,
                                   vec_load(cohort->scratch->growth + at))))
            return TRUE;
    return FALSE;
}

static void take_grown(Cohort *cohort, const FractalReferencePoint *w, gdouble least_growth,
                       gint64 exponent, gboolean is_plain)
{
    const Complex base = complex_splat(scalbln(w->re, w->re_exponent - exponent),
                                       scalbln(w->im, w->im_exponent - exponent));
    const gdouble unit = fractal_power_of_2(cohort->exponent - exponent);
    const Vec least_delta =
        vec_splat(exp2(fractal_get_plain_delta(cohort->iteration->power)) / unit);
    FractalDeepScratch *scratch = cohort->scratch;
    FractalLanes *lanes = &cohort->batch->running;
    Extent extent = extent_start();
    gsize kept = 0;

    for (gsize at = 0; at < cohort->size; at += LANES) {
        const State state = lanes_load(lanes, at);
        const Vec growth = vec_load(scratch->growth + at);
        const Mask present = mask_before(at, cohort->size);
        const Mask apart =
            vec_le_among(present, least_delta, vec_abs(state.z.re) + vec_abs(state.z.im));
        const Mask grown = vec_le_among(apart, vec_splat(least_growth - cohort->growth), growth);
        const Mask staying = mask_without(present, grown);

        if (mask_bits(grown))
            take_out(cohort, at, grown,
                     (Complex){state.z.re * unit + base.re, state.z.im * unit + base.im}, exponent,
                     is_plain);
        if (!mask_bits(staying))
            continue;
        extent = extent_add(extent, state.z, staying);
        for (gsize k = 0; has_statistic(cohort) && k < FRACTAL_ACCUMULATOR_SIZE; k++)
            vec_pack(scratch->accumulators[k] + kept, staying,
                     vec_load(scratch->accumulators[k] + at));
        vec_pack(scratch->growth + kept, staying, growth);
        vec_pack(scratch->starts + kept, staying, vec_load(scratch->starts + at));
        kept = lanes_pack(lanes, kept, staying, state, vec_load(lanes->index + at));
    }
    cohort->size = kept;
    cohort_set_extent(cohort, extent);
}

void ISA(hand_over)(Cohort *cohort)
{
    const FractalReferencePoint w = fractal_reference_get_point(cohort->reference, cohort->at);
    const gdouble top = cohort_log_top(cohort);
    const FractalStage *stage = find_stage(cohort, top, &w);

    if (top > fractal_get_plain_delta(cohort->iteration->power) + READY && !has_statistic(cohort) &&
        isnan(w.margin) && has_grown(cohort, cohort->perturbation->plain_growth))
        take_grown(cohort, &w, cohort->perturbation->plain_growth, 0, TRUE);
    else if (stage && has_grown(cohort, stage->least_growth))
        take_grown(cohort, &w, stage->least_growth, -stage->to_stage.exponent, FALSE);
}

/* The plain kernel counts all orbits from 0, under the limit of the one that was handed over at the
 * lowest n. The others may therefore overrun the true limit, and are checked afterwards. */
void ISA(follow_plainly)(Cohort *cohort)
{
    const FractalLanes *plain = &cohort->scratch->plain;
    const gdouble *starts = cohort->scratch->plain_starts, limit = cohort->iteration->limit;
    FractalBatch *batch = cohort->batch;
    FractalIteration iteration = *cohort->iteration;
    gdouble first = limit, last = 0;
    gsize running = 0;

    for (gsize at = 0; at < cohort->n_plain; at += LANES)
        running = lanes_pack(&batch->running, running, mask_before(at, cohort->n_plain),
                             lanes_load(plain, at), vec_load(plain->index + at));
    for (gsize i = 0; i < running; i++)
        first = MIN(first, starts[(gint)plain->index[i]]);
    iteration.limit = (guint32)(limit - first);

    const gsize escaped = ISA(follow)(&iteration, batch, running, 0, cohort->cancellable);
    for (gsize i = 0; i < escaped; i++) {
        batch->escaped_at[i] += starts[(gint)batch->escaped.index[i]];
        last = MAX(last, batch->escaped_at[i]);
    }
    /* Near the limit, counts must be exact. Setting may_return makes finish() find exact ones. */
    iteration.may_return |= last + LONGEST_RUN >= limit;
    ISA(finish)(&iteration, batch, escaped, TRUE);
    for (gsize i = 0; iteration.may_return && i < escaped; i++) {
        const gint point = (gint)batch->escaped.index[i];

        if (batch->counts[point] >= limit) {
            batch->counts[point] = FRACTAL_COUNT_UNDECIDED;
            batch->values[point] = NAN;
        }
    }
}

static void find_c(const Cohort *cohort, const FractalStage *stage, gsize point, gdouble *re,
                   gdouble *im)
{
    const gdouble x = cohort->batch->re[point], y = cohort->batch->im[point];

    *re = stage->c[0] + (stage->c_slope[0][0] * x + stage->c_slope[0][1] * y);
    *im = stage->c[1] + (stage->c_slope[1][0] * x + stage->c_slope[1][1] * y);
}

/* Puts the orbit into a lane of the inner batch, as w and c. FALSE if it cannot enter the stage. */
static gboolean enter(const Cohort *cohort, const FractalStage *stage,
                      const FractalWaitingOrbit *orbit, gsize lane)
{
    const FractalLinear *to = &stage->to_stage;
    const gdouble unit = fractal_power_of_2(MIN(orbit->exponent + to->exponent, 1000));
    const gdouble re = unit * (to->m[0][0] * orbit->re + to->m[0][1] * orbit->im);
    const gdouble im = unit * (to->m[1][0] * orbit->re + to->m[1][1] * orbit->im);
    FractalLanes *lanes = &cohort->scratch->inner.running;

    if (orbit->growth < stage->least_growth ||
        !(re * re + im * im <= stage->iteration.escape_norm) ||
        fabs(re) + fabs(im) < stage->least_size)
        return FALSE;
    cohort->scratch->staged[lane] = *orbit;
    cohort->scratch->inner.counts[lane] = FRACTAL_COUNT_SETTLED;
    lanes->z_re[lane] = re;
    lanes->z_im[lane] = im;
    lanes->index[lane] = (gdouble)lane;
    find_c(cohort, stage, orbit->index, &lanes->t_re[lane], &lanes->t_im[lane]);
    return TRUE;
}

/* Converts an orbit that has left a stage into a rebased one. A stage does not track the
 * derivative, so the growth is estimated from below: outside a set, the view around an orbit is at
 * least about |z| times the view's size in that set's plane. */
static FractalWaitingOrbit leave(const Cohort *cohort, const FractalStage *stage, gsize lane)
{
    const FractalPerturbation *perturbation = cohort->perturbation;
    const FractalBatch *inner = &cohort->scratch->inner;
    const FractalLinear *from = &stage->from_stage;
    const gdouble re = inner->escaped.z_re[lane], im = inner->escaped.z_im[lane];
    FractalWaitingOrbit orbit = cohort->scratch->staged[(gint)inner->escaped.index[lane]];
    const gdouble entry =
        orbit.start > 0 ? orbit.growth + perturbation->view_size + stage->scale : -INFINITY;
    const gdouble view = MIN(MAX(stage->parting_view, entry), 0);

    orbit.re = from->m[0][0] * re + from->m[0][1] * im;
    orbit.im = from->m[1][0] * re + from->m[1][1] * im;
    orbit.exponent = from->exponent;
    orbit.growth = (gdouble)fractal_exponent_of(fabs(orbit.re) + fabs(orbit.im), orbit.exponent) +
                   view - DISTORTION - perturbation->view_size;
    orbit.start = (guint32)MIN(orbit.start + inner->escaped_at[lane] * stage->period, G_MAXUINT32);
    if (has_statistic(cohort))
        cohort->scratch->saved_accumulators[orbit.index][0] =
            perturbation->statistics[1][stage->period];
    return orbit;
}

/* Iterates the n orbits that have entered the stage. Lists in `left` those that leave it before the
 * limit, and returns their number. */
static gsize run_stage(const Cohort *cohort, const FractalStage *stage, gsize n,
                       FractalWaitingOrbit *left)
{
    const FractalWaitingOrbit *staged = cohort->scratch->staged;
    const guint32 limit = cohort->iteration->limit;
    FractalBatch *inner = &cohort->scratch->inner;
    FractalIteration iteration = stage->iteration;
    guint32 first = limit;
    gsize n_left = 0;

    for (gsize i = 0; i < n; i++)
        first = MIN(first, staged[i].start);
    iteration.limit = (limit - first) / stage->period + 1;
    inner->work = 0;

    const gsize escaped = ISA(follow)(&iteration, inner, n, 0, cohort->cancellable);
    ISA(step_out)(&iteration, inner, escaped);
    cohort->batch->work += inner->work;
    for (gsize i = 0; i < n; i++)
        cohort->batch->counts[staged[i].index] = inner->counts[i];
    for (gsize i = 0; i < escaped; i++) {
        left[n_left] = leave(cohort, stage, i);
        if (left[n_left].start < limit)
            n_left++;
        else
            cohort->batch->counts[left[n_left].index] = FRACTAL_COUNT_UNDECIDED;
    }
    return n_left;
}

gsize ISA(pass_stages)(Cohort *cohort, FractalWaitingOrbit *waiting, gsize n)
{
    for (gsize k = 0; k < cohort->perturbation->n_stages; k++) {
        const FractalStage *stage = &cohort->perturbation->stages[k];
        gsize entered = 0, kept = 0;

        if (!is_open(cohort, stage))
            continue;
        for (gsize i = 0; i < n; i++) {
            if (enter(cohort, stage, &waiting[i], entered))
                entered++;
            else
                waiting[kept++] = waiting[i];
        }
        n = kept + (entered > 0 ? run_stage(cohort, stage, entered, waiting + kept) : 0);
    }
    return n;
}

/* Finds a statistic of the inside within a stage. An orbit's period is the stage's period times the
 * period of its w, and the orbit is nearest to 0 where w is. */
static void find_inside(const Cohort *cohort, const FractalStage *stage, gdouble *results)
{
    FractalBatch *inner = &cohort->scratch->inner;
    FractalIteration iteration = stage->iteration;

    iteration.limit = cohort->iteration->limit / stage->period + 1;
    iteration.smooth_norm = iteration.escape_norm;
    inner->size = cohort->batch->size;
    for (gsize i = 0; i < inner->size; i++) {
        find_c(cohort, stage, i, &inner->re[i], &inner->im[i]);
        inner->lengths[i] = 1;
    }

    const FractalOrbitTask task = {&iteration, cohort->statistic,   inner,
                                   results,    cohort->cancellable, NULL};
    ISA(accumulate)(&task);
    for (gsize i = 0; i < inner->size; i++)
        results[i] = cohort->statistic->kind == FRACTAL_STATISTIC_PERIOD
                         ? results[i] * stage->period
                         : results[i] - stage->scale;
}

gboolean ISA(start_in_stage)(Cohort *cohort, gdouble *results)
{
    const FractalStage *stage = cohort->perturbation->stages,
                       *end = stage + cohort->perturbation->n_stages;

    while (stage < end && !(isinf(stage->least_growth) && cohort->c_size < stage->c_limit))
        stage++;
    if (stage == end || cohort->statistic->kind == FRACTAL_STATISTIC_IMAGE)
        return FALSE;
    if (fractal_statistic_is_inside(cohort->statistic)) {
        find_inside(cohort, stage, results);
        return TRUE;
    }
    for (guint32 i = 0; i < cohort->batch->size; i++)
        enter(cohort, stage, &(FractalWaitingOrbit){.index = i}, i);
    cohort->n_rebased = run_stage(cohort, stage, cohort->batch->size, cohort->rebased);
    return TRUE;
}
