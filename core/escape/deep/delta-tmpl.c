/* Steps a cohort's deltas along its reference. With f the formula's fold, W = f(Z) and
 * d = f(Z + z) - W, a step is z <- (W + d)^p - W^p + dc. */
#include "escape/deep/cohort.h"

/* An orbit is rebased when |Z + z| < 2^-(REBASE_BITS / power) |Z|. The step before may already have
 * lost about REBASE_BITS bits. Rebasing sooner would only break cohorts up. */
#define REBASE_BITS 12.0
#define HUGE_SIZE 1e100
#define UNTESTED_GROUP 5

/* A reference point, prepared for one step. */
typedef struct {
    gdouble re, im;           /* Z, in the step's units */
    gdouble fold_re, fold_im; /* Z, in the deltas' units */
    gdouble floor_norm;       /* below this, an orbit is rebased */
} Point;

typedef struct {
    Point points[LONGEST_DELTA_RUN];
    guint steps;
    gdouble escape_norm; /* in the step's units */
    /* The fields from here on are only for a scaled step, whose units are 2^exponent. */
    gint64 exponent;
    gdouble to_step, z_gain, c_gain;
    gdouble margin; /* in the deltas' units; NAN unless Z grazes the escape circle */
} Run;

/* What became of a vector of orbits. */
typedef struct {
    Complex z;    /* the new delta */
    Complex last; /* Z + z, when the orbit was last tested */
    Vec taken, product;
    Mask alive, grazed;
} Outcome;

/* |X + x| - |X|, with no cancellation. */
INLINE Vec fold_delta(gdouble big, Vec x)
{
    const Vec away = x * copysign(1, big);

    return vec_max(away, -2 * fabs(big) - away);
}

/* (W + d)^p - W^p is d times this sum of (W + d)^j W^(p-1-j). */
INLINE Complex slope(Complex w, Complex sum, guint power)
{
    Complex total = complex_add(sum, w), raised = w;

    for (guint k = 2; k < power; k++) {
        raised = complex_multiply(raised, w);
        total = complex_fma(total, sum, raised);
    }
    return total;
}

INLINE Complex step_delta(FractalFormula formula, guint power, gboolean scaled, const Run *run,
                          const Point *point, Complex z, Complex full, Complex c)
{
    Complex w = complex_splat(point->re, point->im);

    if (formula == FRACTAL_FORMULA_SHIP) {
        w = (Complex){vec_abs(w.re), vec_abs(w.im)};
        full = (Complex){vec_abs(full.re), vec_abs(full.im)};
        z = (Complex){fold_delta(point->fold_re, z.re), fold_delta(point->fold_im, z.im)};
    } else if (formula == FRACTAL_FORMULA_TRICORN) {
        w.im = -w.im;
        full.im = -full.im;
        z.im = -z.im;
    }
    if (scaled)
        z = (Complex){z.re * run->z_gain, z.im * run->z_gain};
    return complex_fma(slope(w, full, power), z, c);
}

/* A step with no test. Z + z is then not needed, so the quadratic Mandelbrot set takes the shorter
 * form (2Z + z) z + dc. */
INLINE Complex step_untested(FractalFormula formula, guint power, const Run *run,
                             const Point *point, Complex z, Complex c)
{
    const gboolean is_square = formula == FRACTAL_FORMULA_MANDELBROT && power == 2;
    const Complex sum =
        complex_add(z, complex_splat(point->re * (1 + is_square), point->im * (1 + is_square)));

    return is_square ? complex_fma(sum, z, c)
                     : step_delta(formula, power, FALSE, run, point, z, sum, c);
}

/* Tests |Z + z|^2 > radius^2 in the form 2 Z.z + |z|^2 > margin, which does not cancel. */
INLINE Mask crosses_margin(const Run *run, Complex z, Complex full)
{
    const Point *point = &run->points[0];
    const Vec gain = (full.re + point->re) * z.re + (full.im + point->im) * z.im;

    return vec_lt(vec_splat(run->margin), gain * fractal_power_of_2(run->exponent));
}

INLINE Accumulator load_accumulator(const Cohort *cohort, gsize at)
{
    Accumulator accumulator;

    FOR_EACH_VECTOR (k, FRACTAL_ACCUMULATOR_SIZE)
        accumulator.parts[k] = vec_load(cohort->scratch->accumulators[k] + at);
    return accumulator;
}

/* Returns log2 of each orbit's derivative, which a step multiplies by p |Z + z|^(p - 1). The
 * outcome has the product of the norms, with Z + z in units of 2^exponent. So each step adds log2 p
 * + (p - 1) exponent, and the run adds (p - 1) / 2 times log2 of the product. */
INLINE Vec find_growth(const Cohort *cohort, const Run *run, gsize at, const Outcome *o,
                       gdouble log_power)
{
    const gdouble degree = cohort->iteration->power - 1;

    return vec_load(cohort->scratch->growth + at) + cohort->growth +
           o->taken * (log_power + degree * (gdouble)run->exponent) +
           vec_log2(o->product) * (degree / 2);
}

/* Updates the statistic with full, which is Z + z in the run's units. */
INLINE void take_in(const Cohort *cohort, const Run *run, gsize at, const Outcome *o, Complex full,
                    Mask mask, Accumulator *accumulator)
{
    const FractalStatistic *statistic = cohort->statistic;

    if (statistic->kind != FRACTAL_STATISTIC_IMAGE) {
        accumulator_update(statistic, accumulator, full, run->exponent,
                           vec_load(cohort->scratch->starts + at) + o->taken + (gdouble)cohort->at,
                           mask);
        return;
    }

    const gdouble unit = fractal_power_of_2(run->exponent);
    const Complex z = {full.re * unit, full.im * unit};
    const Mask landed = find_landings(statistic->image, z, mask);
    if (!mask_bits(landed))
        return;

    Vec spread = find_growth(cohort, run, at, o, log2(cohort->iteration->power));
    FOR_EACH_VECTOR (lane, LANES)
        spread[lane] = exp2(spread[lane] + cohort->perturbation->spread);
    lay_image(statistic->image, accumulator, z, spread, landed);
}

/* The statistic is NULL if there is none. */
INLINE void advance(FractalFormula formula, guint power, gboolean scaled,
                    const FractalStatistic *statistic, const Cohort *cohort, const Run *run,
                    gsize first, Outcome *outcomes, Accumulator *accumulators)
{
    const FractalLanes *lanes = &cohort->batch->running;
    const gboolean grazing = scaled && !isnan(run->margin);
    const Vec escape_norm = vec_splat(grazing ? INFINITY : run->escape_norm);
    Outcome o[DELTA_GROUP];
    Complex c[DELTA_GROUP];

    FOR_EACH_VECTOR (v, DELTA_GROUP) {
        const State state = lanes_load(lanes, first + v * LANES);

        o[v].z = o[v].last = state.z;
        o[v].taken = vec_splat(0);
        o[v].product = vec_splat(1);
        o[v].alive = mask_before(first + v * LANES, cohort->size);
        o[v].grazed = mask_before(0, 0);
        if (statistic)
            accumulators[v] = load_accumulator(cohort, first + v * LANES);
        c[v] = (Complex){state.t.re * run->c_gain, state.t.im * run->c_gain};
    }
    for (const Point *point = run->points; point < run->points + run->steps; point++) {
        FOR_EACH_VECTOR (v, DELTA_GROUP) {
            const Vec to_step = vec_splat(scaled ? run->to_step : 1);
            const Complex full = {o[v].z.re * to_step + point->re, o[v].z.im * to_step + point->im};
            const Vec norm = complex_norm(full);

            o[v].last = complex_select(o[v].alive, full, o[v].last);
            /* The statistic omits an orbit that is rebased here: its next cohort repeats this z. */
            if (statistic)
                take_in(cohort, run, first + v * LANES, &o[v], full,
                        mask_and(o[v].alive, mask_or(vec_le(vec_splat(point->floor_norm), norm),
                                                     vec_lt(escape_norm, norm))),
                        &accumulators[v]);
            if (grazing) {
                o[v].grazed = crosses_margin(run, o[v].z, full);
                o[v].alive = mask_without(o[v].alive, o[v].grazed);
            }
            o[v].alive = vec_le_among(vec_le_among(o[v].alive, norm, escape_norm),
                                      vec_splat(point->floor_norm), norm);
            o[v].taken = vec_increment(o[v].alive, o[v].taken);
            o[v].product = vec_select(o[v].alive, o[v].product * norm, o[v].product);
            o[v].z = step_delta(formula, power, scaled, run, point, o[v].z, full, c[v]);
        }
    }
    FOR_EACH_VECTOR (v, DELTA_GROUP)
        outcomes[v] = o[v];
}

typedef void (*Advance)(const Cohort *cohort, const Run *run, gsize first, Outcome *outcomes,
                        Accumulator *accumulators);

#define DEFINE_ADVANCE(name, formula, power, scaled, statistic)                                    \
    static void name(const Cohort *cohort, const Run *run, gsize first, Outcome *outcomes,         \
                     Accumulator *accumulators)                                                    \
    {                                                                                              \
        advance(formula, power, scaled, statistic, cohort, run, first, outcomes, accumulators);    \
    }
#define ANY_POWER cohort->iteration->power
#define STATISTIC (cohort->statistic)
#define DEFINE_ADVANCES(NAME, f)                                                                   \
    DEFINE_ADVANCE(f##_quadratic, FRACTAL_FORMULA_##NAME, 2, FALSE, NULL)                          \
    DEFINE_ADVANCE(f##_general, FRACTAL_FORMULA_##NAME, ANY_POWER, FALSE, NULL)                    \
    DEFINE_ADVANCE(f##_scaled, FRACTAL_FORMULA_##NAME, ANY_POWER, TRUE, NULL)
#define ADVANCE_ROW(NAME, f) [FRACTAL_FORMULA_##NAME] = {f##_quadratic, f##_general, f##_scaled},

FRACTAL_POWER_FORMULAS(DEFINE_ADVANCES)
/* A statistic costs far more than choosing the formula in each step does. */
DEFINE_ADVANCE(accumulating_general, cohort->iteration->formula, ANY_POWER, FALSE, STATISTIC)
DEFINE_ADVANCE(accumulating_scaled, cohort->iteration->formula, ANY_POWER, TRUE, STATISTIC)

static Advance find_advance(const Cohort *cohort, gboolean scaled)
{
    static const Advance advances[][3] = {FRACTAL_POWER_FORMULAS(ADVANCE_ROW)};

    if (has_statistic(cohort))
        return scaled ? accumulating_scaled : accumulating_general;
    return advances[cohort->iteration->formula][scaled ? 2 : cohort->iteration->power > 2];
}

/* An orbit's place in the batch, and how far it has come. */
typedef struct {
    Vec index, n, growth;
} Progress;

INLINE Mask has_settled(const Cohort *cohort, const Progress *p)
{
    return vec_lt(p->growth, vec_splat(cohort->perturbation->settled));
}

static void rebase(Cohort *cohort, const Run *run, Mask mask, Complex z, const Progress *p)
{
    for (guint bits = mask_bits(mask); bits; bits &= bits - 1) {
        const gint lane = __builtin_ctz(bits);

        cohort->rebased[cohort->n_rebased++] =
            (FractalWaitingOrbit){.re = z.re[lane],
                                  .im = z.im[lane],
                                  .growth = p->growth[lane],
                                  .exponent = run->exponent,
                                  .start = (guint32)p->n[lane],
                                  .index = (guint32)p->index[lane]};
    }
}

/* Each orbit that has left the cohort has escaped, has settled inside, or is rebased. */
static void sort_out(Cohort *cohort, const Run *run, Mask left, const Outcome *o, const Progress *p)
{
    const Mask escaped = mask_and(
        left, isnan(run->margin) ? vec_lt(vec_splat(run->escape_norm), complex_norm(o->last))
                                 : o->grazed);
    const gdouble unit = fractal_power_of_2(run->exponent);
    const State state = {{o->last.re * unit, o->last.im * unit},
                         complex_splat(cohort->perturbation->c_re, cohort->perturbation->c_im)};

    vec_pack(cohort->batch->escaped_at + cohort->escaped, escaped, p->n);
    cohort->escaped =
        lanes_pack(&cohort->batch->escaped, cohort->escaped, escaped, state, p->index);
    rebase(cohort, run, mask_without(left, mask_or(escaped, has_settled(cohort, p))), o->last, p);
}

/* Saves the statistics of the orbits that leave, whether for good or to be rebased. */
static void save_accumulators(const Cohort *cohort, Mask leaving, const Accumulator *accumulator,
                              Vec index)
{
    for (guint bits = mask_bits(leaving); bits; bits &= bits - 1) {
        const gint lane = __builtin_ctz(bits);

        for (gsize k = 0; k < FRACTAL_ACCUMULATOR_SIZE; k++)
            cohort->scratch->saved_accumulators[(gint)index[lane]][k] = accumulator->parts[k][lane];
    }
}

/* Retires those orbits of a vector that have ended, and returns the mask of those that go on. */
INLINE Mask retire(Cohort *cohort, const Run *run, gsize at, const Outcome *o, Progress *p,
                   gdouble log_power)
{
    FractalBatch *batch = cohort->batch;
    const Mask present = mask_before(at, cohort->size);

    *p = (Progress){vec_load(batch->running.index + at),
                    vec_load(cohort->scratch->starts + at) + (gdouble)cohort->at + o->taken,
                    find_growth(cohort, run, at, o, log_power)};

    const Mask spent = vec_le_among(present, vec_splat(cohort->iteration->limit), p->n);
    const Mask left = mask_without(mask_without(present, spent), o->alive);
    const Mask settled = has_settled(cohort, p);

    set_counts(batch, mask_without(spent, settled), p->index, FRACTAL_COUNT_UNDECIDED);
    if (mask_bits(left))
        sort_out(cohort, run, left, o, p);
    return mask_without(o->alive, mask_or(spent, settled));
}

static void advance_all(Cohort *cohort, const Run *run, gboolean scaled)
{
    const Advance advance_group = find_advance(cohort, scaled);
    const gdouble log_power = log2(cohort->iteration->power);
    FractalLanes *lanes = &cohort->batch->running;
    Extent extent = extent_start();
    gsize kept = 0;

    for (gsize first = 0; first < cohort->size; first += DELTA_GROUP * LANES) {
        Outcome outcomes[DELTA_GROUP];
        Accumulator accumulators[DELTA_GROUP];

        advance_group(cohort, run, first, outcomes, accumulators);
        for (gsize v = 0, at = first; v < DELTA_GROUP && at < cohort->size; v++, at += LANES) {
            const State state = {outcomes[v].z, lanes_load(lanes, at).t};
            Progress progress;
            Mask going = retire(cohort, run, at, &outcomes[v], &progress, log_power);

            if (cohort->statistic->kind == FRACTAL_STATISTIC_IMAGE)
                going = mask_without(going, is_covered(&accumulators[v]));
            extent = extent_add(extent, state.z, going);
            if (has_statistic(cohort)) {
                save_accumulators(cohort, mask_without(mask_before(at, cohort->size), going),
                                  &accumulators[v], progress.index);
                for (gsize k = 0; k < FRACTAL_ACCUMULATOR_SIZE; k++)
                    vec_pack(cohort->scratch->accumulators[k] + kept, going,
                             accumulators[v].parts[k]);
            }
            vec_pack(cohort->scratch->growth + kept, going, progress.growth);
            vec_pack(cohort->scratch->starts + kept, going, vec_load(cohort->scratch->starts + at));
            kept = lanes_pack(lanes, kept, going, state, progress.index);
        }
    }
    cohort->size = kept;
    cohort->growth = 0;
    cohort_set_extent(cohort, extent);
    cohort->at += run->steps;
}

/* The |Z + z|^2 below which an orbit is rebased. At the end of the reference it is infinite, so
 * that every orbit that has not escaped is rebased. */
static gdouble floor_norm(const Cohort *cohort, guint32 at, const Point *point, gdouble share)
{
    return at == cohort->reference->last ? INFINITY
                                         : share * (point->re * point->re + point->im * point->im);
}

static gdouble rebase_share(const Cohort *cohort)
{
    return exp2(-2 * REBASE_BITS / cohort->iteration->power);
}

static gdouble c_gain(const Cohort *cohort, gint64 exponent)
{
    return cohort->iteration->julia ? 0
                                    : fractal_power_of_2(cohort->perturbation->exponent - exponent);
}

static void prepare_run(const Cohort *cohort, guint steps, Run *run)
{
    const gdouble share = rebase_share(cohort);

    run->steps = steps;
    run->escape_norm = cohort->iteration->escape_norm;
    run->exponent = 0;
    run->c_gain = c_gain(cohort, 0);
    run->margin = NAN;
    for (guint k = 0; k < steps; k++) {
        const FractalPackedPoint w = fractal_reference_get_plain(cohort->reference, cohort->at + k);
        Point *point = &run->points[k];

        *point = (Point){w.re, w.im, w.re, w.im, 0};
        point->floor_norm = floor_norm(cohort, cohort->at + k, point, share);
    }
}

void ISA(cohort_run)(Cohort *cohort, guint steps)
{
    Run run;

    prepare_run(cohort, steps, &run);
    advance_all(cohort, &run, FALSE);
}

INLINE void advance_untested(FractalFormula formula, guint power, Cohort *cohort, const Run *run)
{
    FractalLanes *lanes = &cohort->batch->running;
    Extent extent = extent_start();

    for (gsize first = 0; first < cohort->size; first += UNTESTED_GROUP * LANES) {
        Complex z[UNTESTED_GROUP], c[UNTESTED_GROUP];

        FOR_EACH_VECTOR (v, UNTESTED_GROUP) {
            const State state = lanes_load(lanes, first + v * LANES);

            z[v] = state.z;
            c[v] = (Complex){state.t.re * run->c_gain, state.t.im * run->c_gain};
        }
        for (const Point *point = run->points; point < run->points + run->steps; point++)
            FOR_EACH_VECTOR (v, UNTESTED_GROUP)
                z[v] = step_untested(formula, power, run, point, z[v], c[v]);
        FOR_EACH_VECTOR (v, UNTESTED_GROUP) {
            const gsize at = first + v * LANES;

            vec_store(lanes->z_re + at, z[v].re);
            vec_store(lanes->z_im + at, z[v].im);
            extent = extent_add(extent, z[v], mask_before(at, cohort->size));
        }
    }
    cohort_set_extent(cohort, extent);
    cohort->at += run->steps;
}

#define UNTESTED_CASE(NAME, f)                                                                     \
    case FRACTAL_FORMULA_##NAME:                                                                   \
        advance_untested(FRACTAL_FORMULA_##NAME, 2, cohort, &run);                                 \
        break;

void ISA(cohort_run_untested)(Cohort *cohort, guint steps, gdouble growth)
{
    Run run;

    prepare_run(cohort, steps, &run);
    switch (cohort->iteration->power == 2 ? cohort->iteration->formula : FRACTAL_FORMULA_FOREIGN) {
        FRACTAL_POWER_FORMULAS(UNTESTED_CASE)
    default:
        advance_untested(cohort->iteration->formula, ANY_POWER, cohort, &run);
    }
    cohort->growth += growth;
}

static gdouble in_units(gdouble value, gint64 exponent, gint64 unit)
{
    const gdouble scaled = scalbln(value, exponent - unit);

    return isnan(scaled) ? scaled : CLAMP(scaled, -HUGE_SIZE, HUGE_SIZE);
}

/* Four units are in play, each a power of 2:
 *
 *   z is stored in units of 2^unit, and dc in those of the perturbation's exponent;
 *   Z + z is formed in units of 2^exponent, where the larger of the two is about 1;
 *   the new z is stored in units of 2^next.
 *
 * The step is z <- S z + dc, where S = slope() has p - 1 factors of about Z + z. So S comes in
 * units of 2^((p - 1) exponent), and S z is about 2^grown, with grown = z_size + (p - 1) exponent.
 * The new unit is the larger of that and dc's. In it, the stored S z gains a factor
 * 2^(unit + (p - 1) exponent - next), and dc gains 2^(its exponent - next). */
void ISA(cohort_step_scaled)(Cohort *cohort)
{
    const FractalReferencePoint point = fractal_reference_get_point(cohort->reference, cohort->at),
                                *w = &point;
    const gint64 unit = cohort->exponent, z_size = fractal_exponent_of(cohort->top, unit);
    const gint64 exponent =
        MAX(MAX(fractal_reference_point_exponent(w), z_size), unit + LEAST_MANTISSA);
    const gint64 degree = cohort->iteration->power - 1;
    const gint64 grown = MAX(z_size, unit + LEAST_MANTISSA) + degree * exponent;
    const gint64 next =
        cohort->iteration->julia ? grown : MAX(grown, cohort->perturbation->exponent);
    Run run;

    run.points[0] = (Point){
        in_units(w->re, w->re_exponent, exponent), in_units(w->im, w->im_exponent, exponent),
        in_units(w->re, w->re_exponent, unit), in_units(w->im, w->im_exponent, unit), 0};
    run.points[0].floor_norm = floor_norm(cohort, cohort->at, run.points, rebase_share(cohort));
    run.steps = 1;
    run.escape_norm = in_units(cohort->iteration->escape_norm, 0, 2 * exponent);
    run.exponent = exponent;
    run.to_step = fractal_power_of_2(unit - exponent);
    run.z_gain = fractal_power_of_2(unit + degree * exponent - next);
    run.c_gain = c_gain(cohort, next);
    run.margin = in_units(w->margin, w->margin_exponent, unit);
    advance_all(cohort, &run, TRUE);
    cohort->exponent = next;
}
