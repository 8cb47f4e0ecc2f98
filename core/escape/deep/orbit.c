#include "escape/deep/orbit.h"

#include "base/errors.h"
#include "escape/deep/approximation.h"

#include <math.h>

#define FIRST_CAPACITY 4096
#define LEAST_PLAIN_EXPONENT (-900)
/* Nearer than this to the escape circle, as a share of its norm, the margin is kept. */
#define GRAZING 1e-9
/* A derivative that has fallen by this many bits means an attracting cycle. The slowest passage
 * between two repelling points loses twice the bits of the iteration limit. */
#define COLLAPSE 80
/* In bits: an orbit whose derivative never got this far is not on its way to resolving a view. */
#define LEAST_EXPANSION 16
/* With its share of the approximations. */
#define BYTES_PER_STEP                                                                             \
    (sizeof(FractalReferencePoint) + 2.0 * sizeof(FractalApproximation) / FRACTAL_SHORTEST_SPAN)
/* Of the progress bar; the approximations take the rest. */
#define ITERATION_SHARE 0.8

/* The spare must be another object than z. */
static void step(FractalBig *z, const FractalBig *c, const FractalIteration *iteration,
                 FractalBig *spare)
{
    if (iteration->formula == FRACTAL_FORMULA_SHIP) {
        mpfr_abs(z->re, z->re, MPFR_RNDN);
        mpfr_abs(z->im, z->im, MPFR_RNDN);
    } else if (iteration->formula == FRACTAL_FORMULA_TRICORN) {
        mpfr_neg(z->im, z->im, MPFR_RNDN);
    }
    fractal_big_raise(spare, z, iteration->power);
    fractal_big_add(z, spare, c);
}

static gdouble split(mpfr_srcptr number, gint32 *exponent)
{
    glong power = 0;
    const gdouble mantissa = mpfr_get_d_2exp(&power, number, MPFR_RNDN);

    *exponent = power < LEAST_PLAIN_EXPONENT ? (gint32)power : 0;
    return *exponent ? mantissa : mantissa * fractal_power_of_2(power);
}

/* Returns whether z has escaped. */
static gboolean record(FractalReferencePoint *w, FractalBig *z, gdouble escape_norm)
{
    w->re = split(z->re, &w->re_exponent);
    w->im = split(z->im, &w->im_exponent);
    w->margin = NAN;

    const gdouble norm =
        (w->re_exponent ? 0 : w->re * w->re) + (w->im_exponent ? 0 : w->im * w->im);
    if (fabs(norm - escape_norm) > GRAZING * escape_norm)
        return norm > escape_norm;

    glong exponent = 0;
    mpfr_fmma(z->spare[0], z->re, z->re, z->im, z->im, MPFR_RNDN);
    mpfr_d_sub(z->spare[0], escape_norm, z->spare[0], MPFR_RNDN);
    w->margin = (gfloat)mpfr_get_d_2exp(&exponent, z->spare[0], MPFR_RNDN);
    w->margin_exponent = (gint32)exponent;
    return w->margin < 0;
}

static gdouble log_size(const FractalReferencePoint *w)
{
    const gint64 exponent = fractal_reference_point_exponent(w);
    const gdouble re = scalbln(w->re, w->re_exponent - exponent);
    const gdouble im = scalbln(w->im, w->im_exponent - exponent);

    return (gdouble)exponent + log2(re * re + im * im) / 2;
}

static gboolean grow(FractalReference *reference, gsize *capacity, guint32 limit, GError **error)
{
    *capacity = MIN(MAX(2 * *capacity, FIRST_CAPACITY), (gsize)limit + 1);

    FractalReferencePoint *points =
        fractal_check_memory((gdouble)*capacity * BYTES_PER_STEP, NULL)
            ? g_try_renew(FractalReferencePoint, reference->points, *capacity)
            : NULL;
    if (!points)
        return fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                            _("max-iterations cannot be '%u' here: the orbit of the view's center "
                              "does not fit in this machine's memory beyond %u steps."),
                            limit, reference->last);
    reference->points = points;
    return TRUE;
}

/* What the derivative along the orbit says about it. */
typedef struct {
    gdouble growth;
    guint32 nearest; /* the latest Z that was about as near to 0 as any */
} CycleTest;

/* Returns whether the orbit has fallen into a cycle, and so can end. */
static gboolean has_cycled(FractalReferenceOrbit *orbit, CycleTest *test, guint32 n)
{
    const gboolean critical = mpfr_zero_p(orbit->start.re) && mpfr_zero_p(orbit->start.im);
    const gdouble size = log_size(&orbit->reference.points[n]), power = orbit->iteration.power;

    if (critical && n == 0)
        return FALSE;
    orbit->reference.nearest = MIN(orbit->reference.nearest, size);
    if (size <= orbit->reference.nearest + 2)
        test->nearest = n;
    test->growth += log2(power) + (power - 1) * size;
    orbit->peak = MAX(orbit->peak, test->growth);
    /* Another orbit may just be passing close to 0. */
    orbit->attracted =
        test->growth < -COLLAPSE - (critical ? 0 : (gdouble)mpfr_get_prec(orbit->c.re));
    /* Deltas start again from 0 at the end, which loses least where Z is nearest to it. */
    if (orbit->attracted && critical)
        orbit->reference.last = test->nearest;
    return orbit->attracted;
}

static gboolean iterate(FractalReferenceOrbit *orbit, const FractalJob *job, GError **error)
{
    const FractalIteration *iteration = &orbit->iteration;
    const mpfr_prec_t precision = mpfr_get_prec(orbit->c.re);
    const guint32 report_every = (guint32)MAX(1, 200000 / precision);
    FractalReference *reference = &orbit->reference;
    CycleTest test = {0, 1};
    g_auto(FractalBig) z = fractal_big_new(precision);
    g_auto(FractalBig) spare = fractal_big_new(precision);
    gsize capacity = 0;

    fractal_big_set(&z, &orbit->start);
    for (guint32 n = 0;; n++) {
        if ((n == capacity && !grow(reference, &capacity, iteration->limit, error)) ||
            (n % report_every == 0 &&
             !fractal_job_report(job, (gdouble)n / iteration->limit, error)))
            return FALSE;
        reference->last = n;
        orbit->is_complete = record(&reference->points[n], &z, iteration->escape_norm) ||
                             has_cycled(orbit, &test, n);
        if (orbit->is_complete || n == iteration->limit)
            return TRUE;
        step(&z, &orbit->c, iteration, &spare);
    }
}

FractalReferenceOrbit *fractal_reference_orbit_new(const FractalJob *job,
                                                   const FractalIteration *iteration,
                                                   const FractalBig *start, const FractalBig *c,
                                                   GError **error)
{
    g_autoptr(FractalReferenceOrbit) orbit = g_atomic_rc_box_new0(FractalReferenceOrbit);
    const FractalJob first = fractal_job_part(job, 0, ITERATION_SHARE);
    const FractalJob second = fractal_job_part(job, ITERATION_SHARE, 1);

    orbit->iteration = *iteration;
    orbit->reference.nearest = INFINITY;
    orbit->start = fractal_big_new(mpfr_get_prec(c->re));
    orbit->c = fractal_big_new(mpfr_get_prec(c->re));
    fractal_big_set(&orbit->start, start);
    fractal_big_set(&orbit->c, c);
    if (!iterate(orbit, &first, error) ||
        !fractal_approximations_build(&orbit->reference, &second, iteration, error))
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
    for (guint level = 0; level < FRACTAL_APPROXIMATION_LEVELS; level++)
        g_free(orbit->reference.approximations[level]);
    fractal_big_clear(&orbit->start);
    fractal_big_clear(&orbit->c);
}

void fractal_reference_orbit_unref(FractalReferenceOrbit *orbit)
{
    g_atomic_rc_box_release_full(orbit, clear);
}
