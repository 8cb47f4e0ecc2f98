/* Escape time by perturbation: forms cohorts, and chooses how each goes on. */
#include "escape/deep/cohort.h"

/* After their first step, the deltas of a cohort are within this many bits of each other. */
#define COHORT_SPREAD 16
/* A cohort is split once they are this far apart. One step at power 16 then leaves them in range.
 */
#define WIDEST_SPREAD 0x1p32
/* Deltas are plain doubles while their power stays above 2 to this. */
#define LEAST_PLAIN (-500)
/* Above this size, as a logarithm, no approximation is near, and longer runs pay. */
#define FAR_FROM_LINEAR (-36)
/* A perturbed step costs about this many plain ones; an approximation or a scaled step, twice that.
 */
#define STEP_WORK 3

static gdouble log_top(const Cohort *cohort)
{
    /* The top is the larger part, so the modulus may be half a bit more. */
    return (gdouble)cohort->exponent + log2(cohort->top) + 0.5;
}

/* Whether the statistic must see one of these steps: a pass by 0, or a landing on a picture. */
static gboolean hides_event(const Cohort *cohort, const FractalApproximation *approximation,
                            guint32 span)
{
    const guint32 *landings =
        cohort->perturbation->landings[cohort->reference == cohort->perturbation->critical];

    if (cohort->statistic->kind == FRACTAL_STATISTIC_IMAGE)
        return landings[cohort->at + span] > landings[cohort->at];
    return fractal_statistic_is_inside(cohort->statistic) &&
           approximation->nearest < cohort->reference->nearest + NEAR_PASS;
}

static const FractalApproximation *find_approximation(const Cohort *cohort, guint32 *span)
{
    const FractalReference *reference = cohort->reference;
    const FractalApproximation *best = NULL;
    gsize index = (cohort->at - 1) / FRACTAL_SHORTEST_SPAN;

    if (cohort->at % FRACTAL_SHORTEST_SPAN != 1)
        return NULL;

    const gdouble z_size = log_top(cohort);
    for (guint level = 0; index < fractal_reference_count_approximations(reference, level);
         level++, index /= 2) {
        const FractalApproximation *approximation = &reference->approximations[level][index];

        /* Each of the two may use up half of its limit. */
        if (!(z_size + 1 < approximation->z_limit && cohort->c_size + 1 < approximation->c_limit))
            break;
        if (has_statistic(cohort) &&
            hides_event(cohort, approximation, (guint32)FRACTAL_SHORTEST_SPAN << level))
            break;
        best = approximation;
        *span = (guint32)FRACTAL_SHORTEST_SPAN << level;
        if (index % 2 == 1)
            break;
    }
    return best;
}

INLINE Complex apply(const FractalLinear *linear, gdouble gain, Complex z, Complex plus)
{
    return (Complex){vec_fma(z.re, vec_splat(linear->m[0][0] * gain),
                             vec_fma(z.im, vec_splat(linear->m[0][1] * gain), plus.re)),
                     vec_fma(z.re, vec_splat(linear->m[1][0] * gain),
                             vec_fma(z.im, vec_splat(linear->m[1][1] * gain), plus.im))};
}

/* Throughout an approximation, every orbit is where the reference is. So a statistic takes in what
 * the reference's does, while its difference from that one fades. */
static void approximate_statistic(const Cohort *cohort, guint32 span)
{
    const FractalStatistic *statistic = cohort->statistic;

    if (statistic->kind != FRACTAL_STATISTIC_STRIPES && statistic->kind != FRACTAL_STATISTIC_TRAP)
        return;

    const gdouble *accumulators =
        cohort->perturbation->statistics[cohort->reference == cohort->perturbation->critical];
    const gboolean stripes = statistic->kind == FRACTAL_STATISTIC_STRIPES;
    const gdouble before = accumulators[cohort->at], after = accumulators[cohort->at + span];
    const gdouble factor =
        MIN(pow(stripes ? 1 - statistic->fade : 1 + statistic->fade, span), 1e100);
    gdouble *values = cohort->scratch->accumulators[0];

    for (gsize i = 0, size = cohort->size; i < size; i++)
        values[i] =
            stripes ? after + factor * (values[i] - before) : MIN(after, factor * values[i]);
}

/* z <- A z + B dc. A z comes in units of 2^from_z, the sum of A's exponent and z's, and B dc in
 * units of 2^from_c. The new z takes the unit of the larger term, and each gain converts to it. */
static void take_approximation(Cohort *cohort, const FractalApproximation *shared, guint32 span)
{
    const FractalApproximation approximation = *shared;
    const gint64 from_z = approximation.a.exponent + cohort->exponent;
    const gint64 from_c = cohort->iteration->julia
                              ? FRACTAL_NO_SIZE
                              : approximation.b.exponent + cohort->perturbation->exponent;
    const gint64 exponent =
        MAX(MAX(fractal_exponent_of(cohort->top, from_z), from_z + LEAST_MANTISSA), from_c);
    const gdouble z_gain = fractal_power_of_2(from_z - exponent);
    const gdouble c_gain = fractal_power_of_2(from_c - exponent);
    FractalBatch *batch = cohort->batch;
    Extent extent = extent_start();

    for (gsize at = 0, size = cohort->size; at < size; at += LANES) {
        const State state = lanes_load(&batch->running, at);
        const Complex z = apply(&approximation.a, z_gain, state.z,
                                apply(&approximation.b, c_gain, state.t, complex_splat(0, 0)));

        vec_store(batch->running.z_re + at, z.re);
        vec_store(batch->running.z_im + at, z.im);
        vec_store(cohort->scratch->growth + at,
                  vec_load(cohort->scratch->growth + at) + approximation.growth);
        extent = extent_add(extent, z, mask_before(at, size));
    }
    cohort_set_extent(cohort, extent);
    cohort->exponent = exponent;
    cohort->at += span;
}

static void drop_exponent(Cohort *cohort)
{
    const gdouble unit = fractal_power_of_2(cohort->exponent);
    FractalLanes *lanes = &cohort->batch->running;

    for (gsize i = 0, size = cohort->size; cohort->exponent != 0 && i < size; i++) {
        lanes->z_re[i] *= unit;
        lanes->z_im[i] *= unit;
    }
    cohort->top *= unit;
    cohort->bottom *= unit;
    cohort->exponent = 0;
}

/* The plain steps that can be taken from here; 0 if the next one must be scaled. */
static guint count_plain_steps(const Cohort *cohort)
{
    const gdouble size = log_top(cohort);
    const guint to_approximation = FRACTAL_SHORTEST_SPAN - (cohort->at - 1) % FRACTAL_SHORTEST_SPAN;
    const guint wanted =
        to_approximation + (size > FAR_FROM_LINEAR ? LONGEST_DELTA_RUN - FRACTAL_SHORTEST_SPAN : 0);
    const guint steps = MIN(wanted, cohort->reference->last - cohort->at + 1);

    if ((size - log2(WIDEST_SPREAD)) * cohort->iteration->power < LEAST_PLAIN &&
        cohort->c_size < LEAST_PLAIN)
        return 0;
    for (guint k = 0; k < steps; k++)
        if (!isnan(cohort->reference->points[cohort->at + k].margin))
            return k;
    return steps;
}

static void clear_members(Cohort *cohort)
{
    cohort->size = 0;
    cohort_set_extent(cohort, extent_start());
}

static void add_member(Cohort *cohort, const FractalWaitingOrbit *orbit)
{
    FractalBatch *batch = cohort->batch;
    const gdouble unit = fractal_power_of_2(MIN(orbit->exponent - cohort->exponent, 1023));
    const gdouble size = MAX(fabs(orbit->re), fabs(orbit->im)) * unit;
    const gsize at = cohort->size++;

    batch->running.z_re[at] = orbit->re * unit;
    batch->running.z_im[at] = orbit->im * unit;
    batch->running.t_re[at] = batch->re[orbit->index];
    batch->running.t_im[at] = batch->im[orbit->index];
    batch->running.index[at] = orbit->index;
    cohort->scratch->starts[at] = orbit->start;
    cohort->scratch->growth[at] = orbit->growth;
    for (gsize k = 0; has_statistic(cohort) && k < FRACTAL_ACCUMULATOR_SIZE; k++)
        cohort->scratch->accumulators[k][at] = cohort->scratch->saved_accumulators[orbit->index][k];
    cohort->top = MAX(cohort->top, size);
    cohort->bottom = MIN(cohort->bottom, size);
}

/* Defers the orbits in the lower half of the spread. */
static void split(Cohort *cohort)
{
    FractalBatch *batch = cohort->batch;
    const gdouble middle = cohort->top / sqrt(WIDEST_SPREAD);
    const gsize size = cohort->size;

    clear_members(cohort);
    for (gsize i = 0; i < size; i++) {
        const FractalWaitingOrbit orbit = {.re = batch->running.z_re[i],
                                           .im = batch->running.z_im[i],
                                           .growth = cohort->scratch->growth[i],
                                           .exponent = cohort->exponent,
                                           .start = (guint32)cohort->scratch->starts[i],
                                           .index = (guint32)batch->running.index[i],
                                           .at = cohort->at};

        for (gsize k = 0; has_statistic(cohort) && k < FRACTAL_ACCUMULATOR_SIZE; k++)
            cohort->scratch->saved_accumulators[orbit.index][k] =
                cohort->scratch->accumulators[k][i];
        if (MAX(fabs(orbit.re), fabs(orbit.im)) < middle)
            cohort->scratch->deferred[cohort->n_deferred++] = orbit;
        else
            add_member(cohort, &orbit);
    }
}

/* Makes a cohort of the orbits that were deferred last. */
static void resume(Cohort *cohort)
{
    const FractalWaitingOrbit *stack = cohort->scratch->deferred;
    const FractalWaitingOrbit last = stack[cohort->n_deferred - 1];

    cohort->at = last.at;
    cohort->exponent = last.exponent;
    clear_members(cohort);
    while (cohort->n_deferred > 0 && stack[cohort->n_deferred - 1].at == last.at &&
           stack[cohort->n_deferred - 1].exponent == last.exponent)
        add_member(cohort, &stack[--cohort->n_deferred]);
}

static void move_on(Cohort *cohort)
{
    guint32 span = 0;
    const FractalApproximation *approximation = find_approximation(cohort, &span);
    const guint steps = approximation ? 0 : count_plain_steps(cohort);

    cohort->batch->work += (gdouble)cohort->size * STEP_WORK * MAX(steps, 2);
    if (approximation) {
        approximate_statistic(cohort, span);
        take_approximation(cohort, approximation, span);
    } else if (steps > 0) {
        drop_exponent(cohort);
        ISA(cohort_run)(cohort, steps);
    } else {
        ISA(cohort_step_scaled)(cohort);
    }
}

static gboolean follow(Cohort *cohort, GCancellable *cancellable)
{
    for (guint round = 1; cohort->size > 0 || cohort->n_deferred > 0; round++) {
        if (cohort->size == 0)
            resume(cohort);
        if (cohort->top > cohort->bottom * WIDEST_SPREAD)
            split(cohort);
        move_on(cohort);
        if (round % 16 == 0 && g_cancellable_is_cancelled(cancellable))
            return FALSE;
    }
    return !g_cancellable_is_cancelled(cancellable);
}

/* The first cohort is the whole batch, on the orbit of the view's center. */
static void gather_all(Cohort *cohort)
{
    FractalBatch *batch = cohort->batch;
    Extent extent = extent_start();

    for (gsize at = 0; at < batch->size; at += LANES) {
        const Complex delta = {vec_load(batch->re + at), vec_load(batch->im + at)};
        const Mask present = mask_before(at, batch->size);

        lanes_pack(&batch->running, at, present, (State){delta, delta},
                   vec_count_from((gdouble)at));
        vec_store(cohort->scratch->starts + at, vec_splat(0));
        vec_store(cohort->scratch->growth + at, vec_splat(0));
        extent = extent_add(extent, delta, present);
        for (gsize k = 0; has_statistic(cohort) && k < FRACTAL_ACCUMULATOR_SIZE; k++)
            vec_store(cohort->scratch->accumulators[k] + at,
                      accumulator_start(cohort->statistic).parts[k]);
    }
    cohort->reference = cohort->perturbation->start;
    cohort->at = start_index(cohort->iteration);
    cohort->size = batch->size;
    cohort->exponent = cohort->perturbation->exponent;
    cohort_set_extent(cohort, extent);
    cohort->c_size = cohort->iteration->julia ? -INFINITY : log_top(cohort);
}

/* Moves the first cohort to the end of the series, if it lies within its radius. */
static void apply_series(Cohort *cohort)
{
    const FractalSeries *series = &cohort->perturbation->series;
    FractalBatch *batch = cohort->batch;
    Extent extent = extent_start();

    if (series->at <= cohort->at || cohort->top > series->radius || has_statistic(cohort))
        return;
    for (gsize at = 0; at < cohort->size; at += LANES) {
        const Complex d = {vec_load(batch->re + at) / series->radius,
                           vec_load(batch->im + at) / series->radius};
        Complex z = complex_splat(0, 0);

        for (gsize k = FRACTAL_SERIES_TERMS; k-- > 0;)
            z = complex_multiply(complex_add(z, complex_splat(series->re[k], series->im[k])), d);
        vec_store(batch->running.z_re + at, z.re);
        vec_store(batch->running.z_im + at, z.im);
        vec_store(cohort->scratch->growth + at, vec_splat(series->growth));
        extent = extent_add(extent, z, mask_before(at, cohort->size));
    }
    cohort_set_extent(cohort, extent);
    cohort->exponent = 0;
    cohort->at = series->at;
}

/* Sizes the waiting orbits by the delta that their first step will give them. */
static void rank(const Cohort *cohort, FractalWaitingOrbit *waiting, gsize n)
{
    const gint64 least = cohort->iteration->julia ? G_MININT64 : cohort->perturbation->exponent;

    for (gsize i = 0; i < n; i++) {
        const gint64 size =
            fractal_exponent_of(MAX(fabs(waiting[i].re), fabs(waiting[i].im)), waiting[i].exponent);
        waiting[i].rank = MAX(size * cohort->iteration->power, least);
    }
}

/* Makes a cohort of the largest waiting orbits, at the start of the orbit of 0. Returns how many
 * are left. */
static gsize gather_largest(Cohort *cohort, FractalWaitingOrbit *waiting, gsize n)
{
    gint64 highest = G_MININT64;
    gsize left = 0;

    for (gsize i = 0; i < n; i++)
        highest = MAX(highest, waiting[i].rank);
    cohort->exponent = highest / cohort->iteration->power;
    cohort->reference = cohort->perturbation->critical;
    cohort->at = 0;
    clear_members(cohort);
    for (gsize i = 0; i < n; i++) {
        if (waiting[i].rank < highest - COHORT_SPREAD)
            waiting[left++] = waiting[i];
        else
            add_member(cohort, &waiting[i]);
    }
    return left;
}

/* Outside, only the orbits that escaped get a value. */
static void report_statistics(const Cohort *cohort, gdouble *results)
{
    const gboolean inside = fractal_statistic_is_inside(cohort->statistic);
    FractalBatch *batch = cohort->batch;
    const gsize n = inside ? batch->size : cohort->escaped;

    for (gsize at = 0; at < n; at += LANES) {
        const Vec index =
            inside ? vec_count_from((gdouble)at) : vec_load(batch->escaped.index + at);
        Accumulator accumulator = accumulator_start(cohort->statistic);

        for (gsize lane = 0; lane < MIN(LANES, n - at); lane++)
            for (gsize k = 0; k < FRACTAL_ACCUMULATOR_SIZE; k++)
                accumulator.parts[k][lane] =
                    cohort->scratch->saved_accumulators[(gint)index[lane]][k];

        const Vec values = accumulator_value(cohort->iteration, cohort->statistic, &accumulator,
                                             complex_norm(lanes_load(&batch->escaped, at).z));
        for (gsize lane = 0; lane < MIN(LANES, n - at); lane++)
            results[(gint)index[lane]] = values[lane];
    }
}

void ISA(perturb)(const FractalOrbitTask *task, const FractalPerturbation *perturbation,
                  FractalDeepScratch *scratch)
{
    FractalBatch *batch = task->batch;
    GCancellable *cancellable = task->cancellable;
    Cohort cohort = {task->iteration, task->statistic, perturbation,
                     batch,           scratch,         .rebased = scratch->rebased[0]};

    batch_reset(batch);
    gather_all(&cohort);
    apply_series(&cohort);
    if (!follow(&cohort, cancellable))
        return;
    for (guint turn = 1; cohort.n_rebased > 0; turn++) {
        FractalWaitingOrbit *waiting = cohort.rebased;
        gsize n = cohort.n_rebased;

        cohort.rebased = scratch->rebased[turn % 2];
        cohort.n_rebased = 0;
        rank(&cohort, waiting, n);
        while (n > 0) {
            n = gather_largest(&cohort, waiting, n);
            if (!follow(&cohort, cancellable))
                return;
        }
    }
    if (task->statistic->kind == FRACTAL_STATISTIC_IMAGE) {
        for (gsize i = 0; i < 4 * batch->size; i++)
            task->colors[i / 4][i % 4] = (gfloat)scratch->saved_accumulators[i / 4][i % 4];
        return;
    }
    ISA(finish)(task->iteration, batch, cohort.escaped, FALSE);
    if (has_statistic(&cohort))
        report_statistics(&cohort, task->results);
}
