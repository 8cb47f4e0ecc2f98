/* Escape time by perturbation. Forms cohorts (cohort.h), and chooses each cohort's next move: a
 * skip by an approximation, a run of steps, or a hand-over to doubles. */
#include "escape/deep/approximation.h"
#include "escape/deep/cohort.h"
#include "escape/deep/stages.h"

/* After their first step, the deltas of a cohort are within this many bits of each other. */
#define COHORT_SPREAD 30
/* A new cohort takes no further bins once it has this many orbits. */
#define ENOUGH 256
/* Rebased orbits are sorted by size into bins of BIN_WIDTH bits. The last bin takes all the
 * rest. */
#define BIN_WIDTH 2
#define BINS 4096
#define NO_ORBIT G_MAXUINT32
/* A cohort is split once its largest delta is this many times its smallest. Even one step at power
 * 16 then leaves all deltas in the range of doubles. */
#define WIDEST_SPREAD 0x1p32
/* Deltas need no exponent while their p-th powers, or dc, stay above 2^LEAST_PLAIN. */
#define LEAST_PLAIN (-500)
/* log2 of the |z| / |Z| below which a skip is worth looking for. */
#define SKIPPABLE (-FRACTAL_QUADRATIC_REACH - 6)
/* While |z| / |Z| is below this, no orbit comes near 0. */
#define SAFE_SHARE 0.25
/* When the bound on |z| falls below this, a tested run ends, so that untested runs can resume. */
#define CALM 0x1p-12
/* In bits: when the deltas are this far above fractal_get_plain_delta(), most of a cohort is ready
 * for doubles. */
#define PLAIN_MARGIN 8
#define HARMLESS_EXCESS 6
#define STRICTEST 18
/* The cost of a perturbed step, in plain steps. An approximation or a scaled step costs double. */
#define STEP_WORK 3

/* Strictness lowers a skip's error. That error is relative to the delta, so it must be smaller
 * where the delta is far larger than the view. Returns s: overstating z by s bits and dc by 2s bits
 * cuts the error, which is quadratic in z and linear in dc, by 2s bits. */
static gdouble find_strictness(const Cohort *cohort)
{
    return CLAMP(cohort->excess - HARMLESS_EXCESS, 0, STRICTEST) / 2;
}

/* The reserve serves statistics, and is not about the skip's error. During a skip a statistic sees
 * Z in place of Z + z, so z must be this many bits further below its limit all the way. */
static gdouble find_reserve(const Cohort *cohort)
{
    return has_statistic(cohort) ? FRACTAL_QUADRATIC_REACH : 0;
}

/* Plans the cohort's next skip, and returns its steps. A statistic of the inside must see each near
 * pass by 0, and an image trap each landing on its picture, so skips stop before those points. */
static guint32 plan_skip(const Cohort *cohort, FractalApproximation *skip)
{
    const FractalReference *reference = cohort->reference;
    const guint32 *landings =
        cohort->perturbation->landings[reference == cohort->perturbation->critical];
    const FractalSkipLimits limits = {
        cohort_log_top(cohort) + find_strictness(cohort),
        cohort->c_size + 2 * find_strictness(cohort),
        find_reserve(cohort),
        reference->last,
        fractal_statistic_is_inside(cohort->statistic) ? reference->nearest + NEAR_PASS : -INFINITY,
        cohort->statistic->kind == FRACTAL_STATISTIC_IMAGE ? landings : NULL};

    return fractal_approximations_plan(reference, cohort->iteration, cohort->at, limits, skip);
}

INLINE Complex apply(const FractalLinear *linear, gdouble gain, Complex z, Complex plus)
{
    return (Complex){vec_fma(z.re, vec_splat(linear->m[0][0] * gain),
                             vec_fma(z.im, vec_splat(linear->m[0][1] * gain), plus.re)),
                     vec_fma(z.re, vec_splat(linear->m[1][0] * gain),
                             vec_fma(z.im, vec_splat(linear->m[1][1] * gain), plus.im))};
}

/* Updates stripes or a trap over a skip, in which every orbit is taken to be at the reference. An
 * orbit's value becomes the reference's after the skip, corrected by its own faded earlier
 * value. */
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

/* Applies z <- A (z + q z^2) + B dc. The term A z comes in units of 2^from_z, and B dc in units of
 * 2^from_c. The new z takes the unit of the larger term, or 1 if doubles can hold it; z_gain and
 * c_gain convert the terms to that unit. */
static void take_approximation(Cohort *cohort, const FractalApproximation *shared, guint32 span)
{
    const FractalApproximation approximation = *shared;
    const gint64 from_z = approximation.a.exponent + cohort->exponent;
    const gint64 from_c = cohort->iteration->julia
                              ? FRACTAL_NO_SIZE
                              : approximation.b.exponent + cohort->perturbation->exponent;
    const gint64 size =
        MAX(MAX(fractal_exponent_of(cohort->top, from_z), from_z + LEAST_MANTISSA), from_c);
    const gint64 exponent = size > -1000 - LEAST_MANTISSA ? 0 : size;
    const gdouble z_gain = fractal_power_of_2(from_z - exponent);
    const gdouble c_gain = fractal_power_of_2(from_c - exponent);
    const gdouble q_gain =
        fractal_power_of_2(MIN(approximation.q.exponent + cohort->exponent, 1000));
    const Complex q = complex_splat(approximation.q.re * q_gain, approximation.q.im * q_gain);
    FractalBatch *batch = cohort->batch;
    Extent extent = extent_start();

    for (gsize at = 0, n = cohort->size; at < n; at += LANES) {
        const State state = lanes_load(&batch->running, at);
        const Complex bent = complex_fma(complex_multiply(q, state.z), state.z, state.z);
        const Complex z = apply(&approximation.a, z_gain, bent,
                                apply(&approximation.b, c_gain, state.t, complex_splat(0, 0)));

        vec_store(batch->running.z_re + at, z.re);
        vec_store(batch->running.z_im + at, z.im);
        extent = extent_add(extent, z, mask_before(at, n));
    }
    cohort_set_extent(cohort, extent);
    cohort->exponent = exponent;
    cohort->growth += approximation.growth;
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

/* The plain steps that are to come. */
typedef struct {
    guint steps; /* 0 if the next one must be scaled */
    gboolean is_safe;
    gdouble product; /* of the reference's norms */
} Forecast;

/* Plans a run of plain steps by iterating a bound on the deltas. The run ends where a skip may be
 * allowed again, where doubles may take over, or where it stops being safe: where an orbit might
 * escape or need rebasing. */
static Forecast forecast(const Cohort *cohort)
{
    const FractalReference *reference = cohort->reference;
    const gdouble size = cohort_log_top(cohort), power = cohort->iteration->power;
    const gdouble c = cohort->c_size > LEAST_MANTISSA ? exp2(cohort->c_size) : 0;
    const gdouble radius = sqrt(cohort->iteration->escape_norm);
    const gdouble plain =
        exp2(MAX(fractal_get_plain_delta(cohort->iteration->power) + PLAIN_MARGIN, size + 2));
    const gdouble skippable = exp2(SKIPPABLE - find_reserve(cohort) - find_strictness(cohort));
    Forecast ahead = {0, !has_statistic(cohort), 1};

    if ((size - log2(WIDEST_SPREAD)) * power < LEAST_PLAIN && cohort->c_size < LEAST_PLAIN)
        return ahead;
    for (gdouble z = exp2(size); ahead.steps < LONGEST_DELTA_RUN; ahead.steps++) {
        const guint32 at = cohort->at + ahead.steps;
        const FractalPackedPoint w = fractal_reference_get_plain(reference, at);
        const gdouble norm = w.re * w.re + w.im * w.im, modulus = sqrt(norm);
        const gboolean is_safe =
            z < SAFE_SHARE * modulus && z + modulus < radius && at < reference->last;

        if (!isnan(fractal_reference_get_point(reference, at).margin) ||
            (ahead.steps > 0 &&
             (z < skippable * modulus ||
              (ahead.is_safe ? !is_safe || z > plain : z < CALM && !has_statistic(cohort)))))
            break;
        ahead.is_safe &= is_safe;
        if (at == reference->last) {
            ahead.steps++;
            break;
        }
        ahead.product *= norm;
        for (guint k = 1; k < cohort->iteration->power; k++)
            z = MIN(z * (modulus + z), 1e10);
        z = power * z + c;
    }
    return ahead;
}

static void clear_members(Cohort *cohort)
{
    cohort->size = 0;
    cohort->growth = 0;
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

/* Defers to a later cohort the orbits whose deltas are more than sqrt(WIDEST_SPREAD) times smaller
 * than the largest. */
static void split(Cohort *cohort)
{
    FractalBatch *batch = cohort->batch;
    const gdouble middle = cohort->top / sqrt(WIDEST_SPREAD);
    const gdouble growth = cohort->growth;
    const gsize size = cohort->size;

    clear_members(cohort);
    for (gsize i = 0; i < size; i++) {
        const FractalWaitingOrbit orbit = {.re = batch->running.z_re[i],
                                           .im = batch->running.z_im[i],
                                           .growth = cohort->scratch->growth[i] + growth,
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
    FractalApproximation skip;
    const guint32 span = plan_skip(cohort, &skip);
    const gdouble power = cohort->iteration->power;

    if (span > 0) {
        cohort->batch->work += (gdouble)cohort->size * 2 * STEP_WORK;
        approximate_statistic(cohort, span);
        take_approximation(cohort, &skip, span);
    }
    ISA(hand_over)(cohort);
    if (cohort->size == 0 || cohort->top > cohort->bottom * WIDEST_SPREAD)
        return;

    /* A skip ends when its allowed error is used up. If the deltas are still small enough, return
     * so that the next skip can start at once. */
    const FractalPackedPoint w = fractal_reference_get_plain(cohort->reference, cohort->at);
    if (span > 0 && cohort->at < cohort->reference->last &&
        cohort_log_top(cohort) + find_reserve(cohort) + find_strictness(cohort) <
            (gdouble)fractal_exponent_of(fabs(w.re) + fabs(w.im), 0) + SKIPPABLE - 1)
        return;

    const Forecast ahead = forecast(cohort);
    cohort->batch->work += (gdouble)cohort->size * STEP_WORK * MAX(ahead.steps, 2);
    if (ahead.steps == 0) {
        ISA(cohort_step_scaled)(cohort);
        return;
    }
    drop_exponent(cohort);

    const gdouble growth = ahead.steps * log2(power) + (power - 1) / 2 * log2(ahead.product);
    if (ahead.is_safe && ahead.product > 0)
        ISA(cohort_run_untested)(cohort, ahead.steps, growth);
    else
        ISA(cohort_run)(cohort, ahead.steps);
}

static gboolean follow(Cohort *cohort)
{
    for (guint round = 1; cohort->size > 0 || cohort->n_deferred > 0; round++) {
        if (cohort->size == 0)
            resume(cohort);
        if (cohort->top > cohort->bottom * WIDEST_SPREAD)
            split(cohort);
        move_on(cohort);
        if (round % 16 == 0 && g_cancellable_is_cancelled(cohort->cancellable))
            return FALSE;
    }
    return !g_cancellable_is_cancelled(cohort->cancellable);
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
    cohort->c_size = cohort->iteration->julia ? -INFINITY : cohort_log_top(cohort);
}

/* Moves the first cohort to the end of the series, if all its deltas are within the series'
 * radius. */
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
        extent = extent_add(extent, z, mask_before(at, cohort->size));
    }
    cohort_set_extent(cohort, extent);
    cohort->exponent = 0;
    cohort->growth = series->growth;
    cohort->at = series->at;
}

static gint64 find_size(const FractalWaitingOrbit *orbit)
{
    return fractal_exponent_of(MAX(fabs(orbit->re), fabs(orbit->im)), orbit->exponent);
}

/* Ranks the waiting orbits by the size of their delta after the first step, and links them into
 * bins by rank, the largest first. */
static void rank(const Cohort *cohort, FractalWaitingOrbit *waiting, gsize n, guint32 *bins)
{
    const gint64 least = cohort->iteration->julia ? G_MININT64 : cohort->perturbation->exponent;
    gint64 highest = G_MININT64;

    for (gsize i = 0; i < n; i++) {
        waiting[i].rank = MAX(find_size(&waiting[i]) * cohort->iteration->power, least);
        highest = MAX(highest, waiting[i].rank);
    }
    for (gsize bin = 0; bin < BINS; bin++)
        bins[bin] = NO_ORBIT;
    for (gsize i = n; i-- > 0;) {
        const gint64 bin = MIN((highest - waiting[i].rank) / BIN_WIDTH, BINS - 1);

        waiting[i].next = bins[bin];
        bins[bin] = (guint32)i;
    }
}

/* Takes the orbits with the largest deltas out of the bins, and makes them a cohort at the start of
 * the orbit of 0. The largest delta limits the skips of the whole cohort, so smaller ones are added
 * only until the cohort has ENOUGH orbits. */
static void gather_largest(Cohort *cohort, FractalWaitingOrbit *waiting, guint32 *bin,
                           const guint32 *end)
{
    gint64 highest = G_MININT64;

    for (guint32 i = *bin; i != NO_ORBIT; i = waiting[i].next)
        highest = MAX(highest, waiting[i].rank);
    cohort->exponent = highest / cohort->iteration->power;
    cohort->reference = cohort->perturbation->critical;
    cohort->at = 0;
    cohort->excess = 0;
    clear_members(cohort);
    for (end = bin + MIN(end - bin, COHORT_SPREAD / BIN_WIDTH); bin < end && cohort->size < ENOUGH;
         bin++)
        for (guint32 *link = bin; *link != NO_ORBIT;) {
            FractalWaitingOrbit *orbit = &waiting[*link];

            if (orbit->rank < highest - COHORT_SPREAD) {
                link = &orbit->next;
            } else {
                const gdouble view =
                    MAX(orbit->growth, 0) + (gdouble)cohort->perturbation->exponent;

                cohort->excess = MAX(cohort->excess, (gdouble)find_size(orbit) - view);
                add_member(cohort, orbit);
                *link = orbit->next;
            }
        }
}

static gboolean follow_rebased(Cohort *cohort, FractalWaitingOrbit *waiting, gsize n)
{
    guint32 bins[BINS];

    rank(cohort, waiting, n, bins);
    for (gsize bin = 0; bin < BINS; bin++)
        while (bins[bin] != NO_ORBIT) {
            gather_largest(cohort, waiting, bins + bin, bins + BINS);
            if (!follow(cohort))
                return FALSE;
        }
    return TRUE;
}

/* Writes the statistic's results: for all points if it is of the inside, and otherwise only for
 * those that escaped. */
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
    Cohort cohort = {task->iteration,
                     task->statistic,
                     perturbation,
                     batch,
                     scratch,
                     .rebased = scratch->rebased[0],
                     .cancellable = task->cancellable};

    batch_reset(batch);
    gather_all(&cohort);
    if (ISA(start_in_stage)(&cohort, task->results))
        cohort.size = 0;
    if (cohort.size == 0 && fractal_statistic_is_inside(task->statistic))
        return;
    apply_series(&cohort);
    if (!follow(&cohort))
        return;
    for (guint turn = 1; cohort.n_rebased > 0; turn++) {
        FractalWaitingOrbit *waiting = cohort.rebased;
        const gsize n = ISA(pass_stages)(&cohort, waiting, cohort.n_rebased);

        cohort.rebased = scratch->rebased[turn % 2];
        cohort.n_rebased = 0;
        if (!follow_rebased(&cohort, waiting, n))
            return;
    }
    if (task->statistic->kind == FRACTAL_STATISTIC_IMAGE) {
        for (gsize i = 0; i < 4 * batch->size; i++)
            task->colors[i / 4][i % 4] = (gfloat)scratch->saved_accumulators[i / 4][i % 4];
        return;
    }
    ISA(finish)(task->iteration, batch, cohort.escaped, FALSE);
    if (has_statistic(&cohort))
        report_statistics(&cohort, task->results);
    ISA(follow_plainly)(&cohort);
}
