/* Iterates a reference orbit, stores its points, and decides where it ends. */
#include "escape/deep/orbit.h"

#include "base/errors.h"
#include "escape/deep/approximation.h"
#include "escape/deep/precise.h"

#define FIRST_CAPACITY 4096
/* A point's margin is stored if its norm is within this fraction of the escape norm. */
#define GRAZING 1e-9
/* A derivative that has fallen by this many bits means an attracting cycle. The slowest passage
 * between two repelling points loses twice the bits of the iteration limit. */
#define COLLAPSE 80
/* In bits: an orbit whose derivative never got this far is not on its way to resolving a view. */
#define LEAST_EXPANSION 16
/* The derivative counts as still growing if it gains LEAST_GAIN bits each time that the orbit gets
 * GAIN_PATIENCE times longer. */
#define LEAST_GAIN 8
#define GAIN_PATIENCE 8
/* The memory for one point of the orbit and its share of the approximations. */
#define BYTES_PER_STEP                                                                             \
    (sizeof(FractalPackedPoint) +                                                                  \
     2.0 * sizeof(FractalApproximation) / (FRACTAL_SHORTEST_SPAN << FRACTAL_FINE_LEVELS))
/* The iteration's share of the progress bar; building the approximations takes the rest. */
#define ITERATION_SHARE 0.9

typedef struct {
    FractalReferenceOrbit *orbit;
    FractalPrecise *precise;
    gsize capacity, n_unpacked, unpacked_capacity;
    gboolean is_critical;     /* the orbit starts at 0 */
    gdouble growth;           /* log2 of the derivative by z1, or by z0 in a Julia set */
    FractalLinear derivative; /* of Z, by the position in the view */
    guint32 nearest;          /* the latest Z that was about as near to 0 as any */
    gdouble gained;           /* the orbit's peak when that last rose by LEAST_GAIN */
    guint32 gained_at;
} Walk;

/* Reallocates the packed and the unpacked points to the walk's capacities. */
static gboolean grow(const Walk *walk, GError **error)
{
    FractalReference *reference = &walk->orbit->reference;
    const gboolean fits =
        fractal_check_memory((gdouble)walk->capacity * BYTES_PER_STEP +
                                 (gdouble)walk->unpacked_capacity * sizeof(FractalReferencePoint),
                             NULL);
    FractalPackedPoint *points =
        fits ? g_try_renew(FractalPackedPoint, reference->points, walk->capacity) : NULL;
    FractalReferencePoint *unpacked =
        points ? g_try_renew(FractalReferencePoint, reference->unpacked, walk->unpacked_capacity)
               : NULL;

    reference->points = points ? points : reference->points;
    reference->unpacked = unpacked ? unpacked : reference->unpacked;
    return unpacked ||
           fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                        _("max-iterations cannot be '%u' here: the orbit of the view's center "
                          "does not fit in this machine's memory beyond %u steps."),
                        walk->orbit->goal.farthest, reference->last);
}

/* Makes room for Z_n, whether it will be packed or not. */
static gboolean make_room(Walk *walk, guint32 n, GError **error)
{
    const gsize most = (gsize)walk->orbit->goal.farthest + 1;

    if (n < walk->capacity && walk->n_unpacked < walk->unpacked_capacity)
        return TRUE;
    if (n == walk->capacity)
        walk->capacity = MIN(MAX(walk->capacity * 3 / 2, FIRST_CAPACITY), most);
    if (walk->n_unpacked == walk->unpacked_capacity)
        walk->unpacked_capacity = walk->n_unpacked * 3 / 2 + FIRST_CAPACITY;
    return grow(walk, error);
}

/* Returns whether Z has escaped, and sets its margin if it grazes the escape circle. */
static gboolean find_margin(const Walk *walk, FractalReferencePoint *w)
{
    const gdouble escape_norm = walk->orbit->goal.iteration.escape_norm;
    const gdouble norm =
        (w->re_exponent ? 0 : w->re * w->re) + (w->im_exponent ? 0 : w->im * w->im);

    if (fabs(norm - escape_norm) > GRAZING * escape_norm)
        return norm > escape_norm;

    g_auto(FractalBig) z = fractal_big_new(mpfr_get_prec(walk->orbit->c.re) + 64);
    glong exponent = 0;
    fractal_precise_get(walk->precise, &z);
    mpfr_fmma(z.spare[0], z.re, z.re, z.im, z.im, MPFR_RNDN);
    mpfr_d_sub(z.spare[0], escape_norm, z.spare[0], MPFR_RNDN);
    w->margin = (gfloat)mpfr_get_d_2exp(&exponent, z.spare[0], MPFR_RNDN);
    w->margin_exponent = (gint32)exponent;
    return w->margin < 0;
}

static void append(Walk *walk, guint32 n, const FractalReferencePoint *w)
{
    FractalReference *reference = &walk->orbit->reference;

    reference->last = n;
    reference->points[n] = (FractalPackedPoint){w->re, w->im};
    if (w->re_exponent == 0 && w->im_exponent == 0 && isnan(w->margin))
        return;
    reference->points[n] = (FractalPackedPoint){NAN, (gdouble)walk->n_unpacked};
    reference->unpacked[walk->n_unpacked++] = *w;
}

/* Whether the orbit of some point of the view passes through 0 at this step. By Newton's method,
 * that point is derivative^-1 Z away from the reference. The size is log2 |Z|. */
static gboolean is_at_period(const Walk *walk, const FractalReferencePoint *w, gdouble size)
{
    const FractalLinear *d = &walk->derivative;
    const gdouble view_size = walk->orbit->goal.view_size;

    if (size > (gdouble)d->exponent + 1 + view_size)
        return FALSE;

    const gint64 exponent = fractal_reference_point_exponent(w);
    const gdouble re = scalbln(w->re, w->re_exponent - exponent);
    const gdouble im = scalbln(w->im, w->im_exponent - exponent);
    const gdouble distance =
        (gdouble)(exponent - d->exponent) +
        log2(hypot(d->m[1][1] * re - d->m[0][1] * im, d->m[0][0] * im - d->m[1][0] * re) /
             fabs(fractal_linear_determinant(d)));
    if (distance < view_size)
        walk->orbit->nucleus_distance = distance;
    return distance < view_size;
}

static void watch_growth(Walk *walk, guint32 n, const FractalApproximation *step)
{
    FractalReferenceOrbit *orbit = walk->orbit;

    if (step->nearest < orbit->reference.nearest - 1)
        g_array_append_val(orbit->dips, n);
    orbit->reference.nearest = MIN(orbit->reference.nearest, step->nearest);
    if (step->nearest <= orbit->reference.nearest + 2)
        walk->nearest = n;
    walk->growth += step->growth;
    orbit->peak = MAX(orbit->peak, walk->growth);
    if (orbit->peak > walk->gained + LEAST_GAIN) {
        walk->gained = orbit->peak;
        walk->gained_at = n;
    }
}

/* Takes in Z_n, and returns whether the orbit ends with it. */
static gboolean has_ended(Walk *walk, guint32 n, const FractalReferencePoint *w)
{
    FractalReferenceOrbit *orbit = walk->orbit;
    const FractalIteration *iteration = &orbit->goal.iteration;
    const FractalApproximation step = fractal_approximation_new(w, iteration);
    const gdouble growth = walk->growth;

    if (walk->is_critical && n == 0)
        return FALSE;
    watch_growth(walk, n, &step);
    if (!iteration->julia && is_at_period(walk, w, step.nearest)) {
        orbit->thinness = MIN(0, log2(fractal_linear_least(&walk->derivative)) +
                                     (gdouble)walk->derivative.exponent - growth);
        return TRUE;
    }
    if (!iteration->julia)
        walk->derivative = fractal_linear_fma(&step.a, &walk->derivative, &orbit->goal.shape);
    /* An orbit that did not start at 0 must fall further: it may only be passing close to 0. */
    orbit->attracted =
        walk->growth < -COLLAPSE - (walk->is_critical ? 0 : (gdouble)mpfr_get_prec(orbit->c.re));
    /* All orbits are rebased at the reference's end, which loses least where Z is nearest to 0. */
    if (orbit->attracted && walk->is_critical)
        orbit->reference.last = walk->nearest;
    return orbit->attracted;
}

static gboolean is_given_up(const Walk *walk, guint32 n)
{
    const FractalReferenceOrbit *orbit = walk->orbit;

    return n == orbit->goal.farthest ||
           (n >= orbit->goal.iteration.limit &&
            (orbit->goal.iteration.julia || orbit->peak < LEAST_EXPANSION ||
             n / GAIN_PATIENCE > walk->gained_at));
}

/* Estimates progress from the derivative. The period comes when the derivative has grown by between
 * half and all of the view's depth in bits, and steps get cheaper as it grows. */
static gdouble find_progress(const Walk *walk, guint32 n)
{
    const FractalOrbitGoal *goal = &walk->orbit->goal;
    const gdouble to_go =
        goal->iteration.julia ? 1 : MAX(1 + walk->orbit->peak / MIN(goal->view_size, -1), 0);

    return MAX((gdouble)n / goal->farthest, 1 - to_go * to_go * to_go);
}

static gboolean iterate(Walk *walk, const FractalJob *job, GError **error)
{
    FractalReferenceOrbit *orbit = walk->orbit;
    const guint32 report_every = (guint32)MAX(1, 400000 / mpfr_get_prec(orbit->c.re));

    for (guint32 n = 0, next_report = 0;; n++) {
        FractalReferencePoint w = fractal_precise_get_point(walk->precise);
        const gboolean has_escaped = find_margin(walk, &w);

        if (!make_room(walk, n, error) ||
            (n == next_report && !fractal_job_report(job, find_progress(walk, n), error)))
            return FALSE;
        next_report += n == next_report ? report_every : 0;
        append(walk, n, &w);
        orbit->is_complete = has_escaped || has_ended(walk, n, &w);
        if (orbit->is_complete || is_given_up(walk, n))
            return TRUE;
        /* A Julia set keeps all bits: its rebased orbits do not share this orbit's growth. */
        fractal_precise_step(walk->precise, orbit->goal.iteration.julia ? 0 : walk->growth);
    }
}

FractalReferenceOrbit *fractal_reference_orbit_new(const FractalJob *job,
                                                   const FractalOrbitGoal *goal,
                                                   const FractalBig *start, const FractalBig *c,
                                                   GError **error)
{
    g_autoptr(FractalReferenceOrbit) orbit = g_atomic_rc_box_new(FractalReferenceOrbit);
    const FractalJob first = fractal_job_part(job, 0, ITERATION_SHARE);
    const FractalJob second = fractal_job_part(job, ITERATION_SHARE, 1);

    *orbit = (FractalReferenceOrbit){{.nearest = INFINITY},
                                     *goal,
                                     fractal_big_new(mpfr_get_prec(c->re)),
                                     fractal_big_new(mpfr_get_prec(c->re)),
                                     .nucleus_distance = -INFINITY,
                                     .dips = g_array_new(FALSE, FALSE, sizeof(guint32))};
    fractal_big_set(&orbit->start, start);
    fractal_big_set(&orbit->c, c);

    g_autoptr(FractalPrecise) precise = fractal_precise_new(
        job->engine->isa, goal->iteration.formula, goal->iteration.power, &orbit->start, &orbit->c);
    Walk walk = {orbit, precise, .is_critical = mpfr_zero_p(start->re) && mpfr_zero_p(start->im),
                 .derivative = fractal_linear_normalize(goal->shape), .nearest = 1};
    if (!iterate(&walk, &first, error) ||
        !fractal_approximations_build(&orbit->reference, &second, &goal->iteration, error))
        return NULL;
    orbit->is_parabolic = orbit->peak < LEAST_EXPANSION;
    return g_steal_pointer(&orbit);
}

FractalReferenceOrbit *fractal_reference_orbit_ref(FractalReferenceOrbit *orbit)
{
    return g_atomic_rc_box_acquire(orbit);
}

static void clear(gpointer data)
{
    FractalReferenceOrbit *orbit = data;

    g_free(orbit->reference.points);
    g_free(orbit->reference.unpacked);
    g_array_unref(orbit->dips);
    for (guint level = 0; level < FRACTAL_APPROXIMATION_LEVELS; level++)
        g_free(orbit->reference.approximations[level]);
    fractal_big_clear(&orbit->start);
    fractal_big_clear(&orbit->c);
}

void fractal_reference_orbit_unref(FractalReferenceOrbit *orbit)
{
    g_atomic_rc_box_release_full(orbit, clear);
}
