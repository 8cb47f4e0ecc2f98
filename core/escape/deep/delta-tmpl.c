/* Steps a cohort's offsets along its track. */
#include "escape/deep/cohort.h"

/* An orbit is rebased when it is nearer to 0 than 2^-(this / power) of the track's distance. The
 * step before may already have lost about this many bits. Rebasing sooner would only break cohorts
 * up. */
#define REBASE_BITS 12.0
#define HUGE_SIZE 1e100

/* A waypoint, prepared for one step. */
typedef struct {
    gdouble re, im;           /* Z, in the step's units */
    gdouble fold_re, fold_im; /* Z, in the offsets' units */
    gdouble floor_norm;       /* below this, an orbit is rebased */
} Stop;

typedef struct {
    Stop stops[LONGEST_STRETCH];
    guint steps;
    gdouble escape_norm; /* in the step's units */
    /* The rest is only for a scaled step. Its units are 2^exponent. */
    gint64 exponent;
    gdouble to_step, z_gain, c_gain;
    gdouble margin; /* in the offsets' units; NAN unless Z grazes the escape circle */
} Stretch;

/* What became of a vector of orbits. */
typedef struct {
    Complex z;    /* the new offset */
    Complex last; /* Z + z, when the orbit was last tested */
    Vec taken, product;
    Mask alive, grazed;
} Outcome;

/* |X + x| - |X|, with no cancellation. */
INLINE Vec fold_offset(gdouble big, Vec x)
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

INLINE Complex step_offset(FractalFormula formula, guint power, gboolean scaled,
                           const Stretch *stretch, const Stop *stop, Complex z, Complex full,
                           Complex c)
{
    Complex w = complex_splat(stop->re, stop->im);

    if (formula == FRACTAL_FORMULA_SHIP) {
        w = (Complex){vec_abs(w.re), vec_abs(w.im)};
        full = (Complex){vec_abs(full.re), vec_abs(full.im)};
        z = (Complex){fold_offset(stop->fold_re, z.re), fold_offset(stop->fold_im, z.im)};
    } else if (formula == FRACTAL_FORMULA_TRICORN) {
        w.im = -w.im;
        full.im = -full.im;
        z.im = -z.im;
    }
    if (scaled)
        z = (Complex){z.re * stretch->z_gain, z.im * stretch->z_gain};
    return complex_fma(slope(w, full, power), z, c);
}

/* |Z + z|^2 > radius^2, as 2 Z.z + |z|^2 > margin. */
INLINE Mask crosses_margin(const Stretch *stretch, Complex z, Complex full)
{
    const Stop *stop = &stretch->stops[0];
    const Vec gain = (full.re + stop->re) * z.re + (full.im + stop->im) * z.im;

    return vec_lt(vec_splat(stretch->margin), gain * fractal_power_of_2(stretch->exponent));
}

INLINE Accumulator load_memo(const FractalBatch *batch, gsize at)
{
    Accumulator memo;

    FOR_EACH_VECTOR (k, FRACTAL_ACCUMULATOR_SIZE)
        memo.notes[k] = vec_load(batch->notes[k] + at);
    return memo;
}

/* The watch is NULL if there is none. */
INLINE void advance(FractalFormula formula, guint power, gboolean scaled,
                    const FractalStatistic *watch, const Cohort *cohort, const Stretch *stretch,
                    gsize first, Outcome *outcomes, Accumulator *memos)
{
    const FractalLanes *lanes = &cohort->batch->running;
    const gboolean grazing = scaled && !isnan(stretch->margin);
    const Vec escape_norm = vec_splat(grazing ? INFINITY : stretch->escape_norm);
    Outcome o[SQUAD];
    Complex c[SQUAD];

    FOR_EACH_VECTOR (v, SQUAD) {
        const State state = lanes_load(lanes, first + v * LANES);

        o[v].z = o[v].last = state.z;
        o[v].taken = vec_splat(0);
        o[v].product = vec_splat(1);
        o[v].alive = mask_before(first + v * LANES, cohort->size);
        o[v].grazed = mask_before(0, 0);
        if (watch)
            memos[v] = load_memo(cohort->batch, first + v * LANES);
        c[v] = (Complex){state.t.re * stretch->c_gain, state.t.im * stretch->c_gain};
    }
    for (const Stop *stop = stretch->stops; stop < stretch->stops + stretch->steps; stop++) {
        FOR_EACH_VECTOR (v, SQUAD) {
            const Vec to_step = vec_splat(scaled ? stretch->to_step : 1);
            const Complex full = {o[v].z.re * to_step + stop->re, o[v].z.im * to_step + stop->im};
            const Vec norm = complex_norm(full);

            o[v].last = complex_select(o[v].alive, full, o[v].last);
            /* An orbit that is rebased here shows this z again, from the start of the next track.
             */
            if (watch)
                accumulator_update(
                    watch, &memos[v], full, stretch->exponent,
                    vec_load(lanes->note + first + v * LANES) + o[v].taken + (gdouble)cohort->at,
                    mask_and(o[v].alive, mask_or(vec_le(vec_splat(stop->floor_norm), norm),
                                                 vec_lt(escape_norm, norm))));
            if (grazing) {
                o[v].grazed = crosses_margin(stretch, o[v].z, full);
                o[v].alive = mask_without(o[v].alive, o[v].grazed);
            }
            o[v].alive = vec_le_among(vec_le_among(o[v].alive, norm, escape_norm),
                                      vec_splat(stop->floor_norm), norm);
            o[v].taken = vec_increment(o[v].alive, o[v].taken);
            o[v].product = vec_select(o[v].alive, o[v].product * norm, o[v].product);
            o[v].z = step_offset(formula, power, scaled, stretch, stop, o[v].z, full, c[v]);
        }
    }
    FOR_EACH_VECTOR (v, SQUAD)
        outcomes[v] = o[v];
}

typedef void (*Advance)(const Cohort *cohort, const Stretch *stretch, gsize first,
                        Outcome *outcomes, Accumulator *memos);

#define DEFINE_ADVANCE(name, formula, power, scaled, watch)                                        \
    static void name(const Cohort *cohort, const Stretch *stretch, gsize first, Outcome *outcomes, \
                     Accumulator *memos)                                                           \
    {                                                                                              \
        advance(formula, power, scaled, watch, cohort, stretch, first, outcomes, memos);           \
    }
#define ANY_POWER cohort->iteration->power
#define WATCH (&cohort->iteration->watch)
#define DEFINE_ADVANCES(NAME, f)                                                                   \
    DEFINE_ADVANCE(f##_quadratic, FRACTAL_FORMULA_##NAME, 2, FALSE, NULL)                          \
    DEFINE_ADVANCE(f##_general, FRACTAL_FORMULA_##NAME, ANY_POWER, FALSE, NULL)                    \
    DEFINE_ADVANCE(f##_scaled, FRACTAL_FORMULA_##NAME, ANY_POWER, TRUE, NULL)
#define ADVANCE_ROW(NAME, f) [FRACTAL_FORMULA_##NAME] = {f##_quadratic, f##_general, f##_scaled},

FRACTAL_POWER_FORMULAS(DEFINE_ADVANCES)
/* A watch costs far more than choosing the formula in each step does. */
DEFINE_ADVANCE(watched_general, cohort->iteration->formula, ANY_POWER, FALSE, WATCH)
DEFINE_ADVANCE(watched_scaled, cohort->iteration->formula, ANY_POWER, TRUE, WATCH)

static Advance find_advance(const Cohort *cohort, gboolean scaled)
{
    static const Advance advances[][3] = {FRACTAL_POWER_FORMULAS(ADVANCE_ROW)};

    if (is_watched(cohort))
        return scaled ? watched_scaled : watched_general;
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

static void park(Cohort *cohort, const Stretch *stretch, Mask mask, Complex z, const Progress *p)
{
    for (guint bits = mask_bits(mask); bits; bits &= bits - 1) {
        const gint lane = __builtin_ctz(bits);

        cohort->parked[cohort->n_parked++] = (FractalParked){z.re[lane],
                                                             z.im[lane],
                                                             p->growth[lane],
                                                             stretch->exponent,
                                                             (guint32)p->n[lane],
                                                             (guint32)p->index[lane],
                                                             0,
                                                             0};
    }
}

/* Sends orbits that have left the cohort on their way. */
static void dismiss(Cohort *cohort, const Stretch *stretch, Mask left, const Outcome *o,
                    const Progress *p)
{
    const Mask escaped =
        mask_and(left, isnan(stretch->margin)
                           ? vec_lt(vec_splat(stretch->escape_norm), complex_norm(o->last))
                           : o->grazed);
    const gdouble unit = fractal_power_of_2(stretch->exponent);
    const State state = {{o->last.re * unit, o->last.im * unit},
                         complex_splat(cohort->perturbation->c_re, cohort->perturbation->c_im)};

    cohort->escaped =
        lanes_pack(&cohort->batch->escaped, cohort->escaped, escaped, state, p->index, p->n);
    park(cohort, stretch, mask_without(left, mask_or(escaped, has_settled(cohort, p))), o->last, p);
}

/* Keeps the notes of the orbits that leave, whether for good or to be parked. */
static void file_memos(const Cohort *cohort, Mask leaving, const Accumulator *memo, Vec index)
{
    for (guint bits = mask_bits(leaving); bits; bits &= bits - 1) {
        const gint lane = __builtin_ctz(bits);

        for (gsize k = 0; k < FRACTAL_ACCUMULATOR_SIZE; k++)
            cohort->batch->parked_notes[(gint)index[lane]][k] = memo->notes[k][lane];
    }
}

/* Sorts out the vector at this place, and returns the mask of those that go on. */
INLINE Mask review(Cohort *cohort, const Stretch *stretch, gsize at, const Outcome *o, Progress *p,
                   gdouble log_power)
{
    FractalBatch *batch = cohort->batch;
    const gdouble degree = cohort->iteration->power - 1;
    const Vec step_growth = o->taken * (log_power + degree * (gdouble)stretch->exponent);
    const Mask present = mask_before(at, cohort->size);

    *p = (Progress){vec_load(batch->running.index + at),
                    vec_load(batch->running.note + at) + (gdouble)cohort->at + o->taken,
                    vec_load(batch->growth + at) + step_growth +
                        vec_log2(o->product) * (degree / 2)};

    const Mask spent = vec_le_among(present, vec_splat(cohort->iteration->limit), p->n);
    const Mask left = mask_without(mask_without(present, spent), o->alive);
    const Mask settled = has_settled(cohort, p);

    set_counts(batch, mask_without(spent, settled), p->index, FRACTAL_COUNT_UNDECIDED);
    if (mask_bits(left))
        dismiss(cohort, stretch, left, o, p);
    return mask_without(o->alive, mask_or(spent, settled));
}

static void travel(Cohort *cohort, const Stretch *stretch, gboolean scaled)
{
    const Advance advance_squad = find_advance(cohort, scaled);
    const gdouble log_power = log2(cohort->iteration->power);
    FractalLanes *lanes = &cohort->batch->running;
    Extent extent = extent_start();
    gsize kept = 0;

    for (gsize first = 0; first < cohort->size; first += SQUAD * LANES) {
        Outcome outcomes[SQUAD];
        Accumulator memos[SQUAD];

        advance_squad(cohort, stretch, first, outcomes, memos);
        for (gsize v = 0, at = first; v < SQUAD && at < cohort->size; v++, at += LANES) {
            const State state = {outcomes[v].z, lanes_load(lanes, at).t};
            Progress progress;
            const Mask going = review(cohort, stretch, at, &outcomes[v], &progress, log_power);

            extent = extent_add(extent, state.z, going);
            if (is_watched(cohort)) {
                file_memos(cohort, mask_without(mask_before(at, cohort->size), going), &memos[v],
                           progress.index);
                for (gsize k = 0; k < FRACTAL_ACCUMULATOR_SIZE; k++)
                    vec_pack(cohort->batch->notes[k] + kept, going, memos[v].notes[k]);
            }
            vec_pack(cohort->batch->growth + kept, going, progress.growth);
            kept =
                lanes_pack(lanes, kept, going, state, progress.index, vec_load(lanes->note + at));
        }
    }
    cohort->size = kept;
    cohort_set_extent(cohort, extent);
    cohort->at += stretch->steps;
}

/* At the end of the track, every orbit that has not escaped is rebased. */
static gdouble floor_norm(const Cohort *cohort, guint32 at, const Stop *stop, gdouble share)
{
    return at == cohort->track->last ? INFINITY
                                     : share * (stop->re * stop->re + stop->im * stop->im);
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

void ISA(cohort_run)(Cohort *cohort, guint steps)
{
    const gdouble share = rebase_share(cohort);
    Stretch stretch;

    stretch.steps = steps;
    stretch.escape_norm = cohort->iteration->escape_norm;
    stretch.exponent = 0;
    stretch.c_gain = c_gain(cohort, 0);
    stretch.margin = NAN;
    for (guint k = 0; k < steps; k++) {
        const FractalReferencePoint *w = &cohort->track->points[cohort->at + k];
        Stop *stop = &stretch.stops[k];

        stop->re = stop->fold_re = w->re_exponent ? copysign(0, w->re) : w->re;
        stop->im = stop->fold_im = w->im_exponent ? copysign(0, w->im) : w->im;
        stop->floor_norm = floor_norm(cohort, cohort->at + k, stop, share);
    }
    travel(cohort, &stretch, FALSE);
}

static gdouble in_units(gdouble value, gint64 exponent, gint64 unit)
{
    const gdouble scaled = scalbln(value, exponent - unit);

    return isnan(scaled) ? scaled : CLAMP(scaled, -HUGE_SIZE, HUGE_SIZE);
}

void ISA(cohort_step_scaled)(Cohort *cohort)
{
    const FractalReferencePoint *w = &cohort->track->points[cohort->at];
    const gint64 unit = cohort->exponent, z_size = fractal_exponent_of(cohort->top, unit);
    /* In the step's units, the larger of Z and z is about 1. */
    const gint64 exponent = MAX(MAX(fractal_reference_point_exponent(w), z_size), unit - 900);
    const gint64 degree = cohort->iteration->power - 1;
    const gint64 grown = MAX(z_size, unit - 900) + degree * exponent;
    const gint64 next =
        cohort->iteration->julia ? grown : MAX(grown, cohort->perturbation->exponent);
    Stretch stretch;

    stretch.stops[0] =
        (Stop){in_units(w->re, w->re_exponent, exponent), in_units(w->im, w->im_exponent, exponent),
               in_units(w->re, w->re_exponent, unit), in_units(w->im, w->im_exponent, unit), 0};
    stretch.stops[0].floor_norm =
        floor_norm(cohort, cohort->at, stretch.stops, rebase_share(cohort));
    stretch.steps = 1;
    stretch.escape_norm = in_units(cohort->iteration->escape_norm, 0, 2 * exponent);
    stretch.exponent = exponent;
    stretch.to_step = fractal_power_of_2(unit - exponent);
    stretch.z_gain = fractal_power_of_2(unit + degree * exponent - next);
    stretch.c_gain = c_gain(cohort, next);
    stretch.margin = in_units(w->margin, w->margin_exponent, unit);
    travel(cohort, &stretch, TRUE);
    cohort->exponent = next;
}
