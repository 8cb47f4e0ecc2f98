/* Sets up a deep view: its reference orbits, new or cached, and their series and stages. */
#include "escape/deep/zoom.h"

#include "escape/deep/series.h"
#include "escape/deep/stages.h"
#include "escape/deep/statistics.h"
#include "escape/limit.h"
#include "plane/orbit.h"

#include <math.h>

/* The least spacing of points for plain doubles. At this spacing, rounding moves a point by less
 * than a thousandth of a pixel. */
#define LEAST_PLAIN_SPACING 0x1p-41
#define JULIA_SAMPLES 8
#define JULIA_SAMPLE_STEPS 20000
/* A shared reference orbit may be SHARING_DISTANCE view heights away, and has SHARING_BITS of extra
 * precision for zooming further. */
#define SHARING_DISTANCE 16
#define SHARING_BITS 64
/* MPFR works in whole words, so rounding a precision up to a word costs nothing. */
#define LIMB 64
/* The series' reach from the view's centre, in units of 2^exponent, which are one to two view
 * heights. A batch with a point beyond the series' radius does without the series. */
#define SERIES_RADIUS 2
/* A floor for the orbit's thinness, in bits: a stronger shear of the view cannot be measured. */
#define THINNEST (-64.0)

/* The least |derivative| along the Julia orbit of a point. Rounding hurts most at that step, where
 * neighbouring orbits are closest. */
static gdouble least_derivative(const FractalIteration *iteration, gdouble re, gdouble im)
{
    FractalOrbit orbit = fractal_orbit_start(iteration, re, im);
    gdouble derivative = 1, least = 1, first = 1;

    for (guint n = 0; n < MIN(iteration->limit, JULIA_SAMPLE_STEPS); n++) {
        if (fractal_orbit_has_escaped(iteration, &orbit, n) || derivative > 0x1p60)
            return least;
        derivative *= iteration->power * pow(hypot(orbit.z_re, orbit.z_im), iteration->power - 1);
        least = MIN(least, derivative);
        first = n == 0 ? least : first;
        if (derivative == 0)
            break;
        fractal_orbit_step(iteration, &orbit);
    }
    /* An orbit that stays inside shrinks for ever, and that does no harm. */
    return first;
}

gboolean fractal_zoom_is_needed(const FractalIteration *iteration, const FractalView *view,
                                gdouble spacing, gdouble reach)
{
    const FractalAffine map = fractal_view_to_affine(view);
    const gdouble finest = spacing * fractal_affine_get_finest(&map);
    const gdouble least = LEAST_PLAIN_SPACING * MAX(1, hypot(map.re, map.im) / 2);
    guint blurred = 0;

    if (!iteration->traits->can_perturb || isinf(spacing) || view->warp.norm > 0)
        return FALSE;
    if (finest < least || !iteration->julia)
        return finest < least;
    for (guint i = 0; i < JULIA_SAMPLES; i++) {
        const gdouble angle = 0.3 + 2 * G_PI * i / JULIA_SAMPLES;
        gdouble re = 0, im = 0;

        fractal_affine_apply(&map, reach * cos(angle) / 2, reach * sin(angle) / 2, &re, &im);
        blurred += finest * least_derivative(iteration, re, im) < least;
    }
    /* A single sample may pass close to 0 by chance. */
    return blurred > 1;
}

static gboolean equal(const FractalBig *a, const FractalBig *b)
{
    return mpfr_equal_p(a->re, b->re) && mpfr_equal_p(a->im, b->im);
}

static gboolean is_near(const FractalBig *a, const FractalBig *b, gdouble log_distance)
{
    g_auto(FractalBig) difference = fractal_big_new(DBL_MANT_DIG);

    fractal_big_subtract(&difference, a, b);
    return fractal_big_log_size(&difference) <= log_distance;
}

typedef struct {
    const FractalOrbitGoal *goal;
    const FractalBig *start, *c;
    mpfr_prec_t precision;
    gdouble log_distance; /* how far the view's own point may be from the orbit's, when sharing */
} Need;

static gboolean has_shape(const FractalReferenceOrbit *orbit, const FractalLinear *shape)
{
    for (gsize i = 0; i < 4; i++)
        if (orbit->goal.shape.m[i / 2][i % 2] != shape->m[i / 2][i % 2])
            return FALSE;
    return TRUE;
}

static gboolean serves(const FractalReferenceOrbit *orbit, const Need *need, gboolean sharing)
{
    const FractalIteration *had = &orbit->goal.iteration, *wanted = &need->goal->iteration;
    const mpfr_prec_t precision = mpfr_get_prec(orbit->c.re);

    if (had->formula != wanted->formula || had->power != wanted->power ||
        had->julia != wanted->julia || had->escape_norm != wanted->escape_norm ||
        (!orbit->is_complete && orbit->reference.last < wanted->limit) ||
        (!wanted->julia && !has_shape(orbit, &need->goal->shape)))
        return FALSE;
    if (!sharing)
        return precision == need->precision && orbit->goal.view_size == need->goal->view_size &&
               equal(&orbit->start, need->start) && equal(&orbit->c, need->c);
    /* A constant differs in its last bits when it was read at another precision. */
    return precision >= need->precision &&
           orbit->nucleus_distance <= need->goal->view_size + log2(SHARING_DISTANCE) &&
           is_near(&orbit->start, need->start, wanted->julia ? need->log_distance : -INFINITY) &&
           is_near(&orbit->c, need->c,
                   wanted->julia ? 4 - (gdouble)need->precision : need->log_distance);
}

static void drop_orbit(gpointer orbit)
{
    fractal_reference_orbit_unref(orbit);
}

/* The engine keeps the last orbit of each name. */
static FractalReferenceOrbit *find_orbit(const FractalJob *job, const gchar *name, const Need *need,
                                         GError **error)
{
    FractalReferenceOrbit *orbit = g_datalist_get_data(&job->engine->cache, name);

    if (!orbit || !serves(orbit, need, job->engine->shares_orbits)) {
        g_datalist_remove_data(&job->engine->cache, name);
        orbit = fractal_reference_orbit_new(job, need->goal, need->start, need->c, error);
        if (orbit)
            g_datalist_set_data_full(&job->engine->cache, name, orbit, drop_orbit);
    }
    return orbit ? fractal_reference_orbit_ref(orbit) : NULL;
}

static gboolean find_orbits(FractalZoom *zoom, const FractalJob *job,
                            const FractalPlaneSettings *plane, const FractalView *view,
                            GError **error)
{
    const FractalFormulaSettings *formula = &plane->formula;
    FractalOrbitGoal goal = {zoom->iteration,
                             plane->bailout.limit > 0 ? plane->bailout.limit : FRACTAL_LAST_LIMIT,
                             .view_size = (gdouble)view->size};
    const gboolean julia = zoom->iteration.julia;
    /* Near 0, one step raises a Julia view's size to the power. */
    const mpfr_prec_t bits = mpfr_get_prec(view->center_re) * (julia ? zoom->iteration.power : 1);
    const mpfr_prec_t precision = (bits + LIMB - 1) / LIMB * LIMB;
    const FractalJob first = fractal_job_part(job, 0, julia ? 0.5 : 1);
    const FractalJob second = fractal_job_part(job, 0.5, 1);
    g_auto(FractalBig) zero = fractal_big_new(DBL_MANT_DIG);
    g_auto(FractalBig) center =
        fractal_big_new(precision + (job->engine->shares_orbits ? SHARING_BITS : 0));
    g_auto(FractalBig) constant = fractal_big_new(mpfr_get_prec(center.re));

    mpfr_set(center.re, view->center_re, MPFR_RNDN);
    mpfr_set(center.im, view->center_im, MPFR_RNDN);
    if (julia) {
        mpfr_set_str(constant.re, formula->constant_re, 10, MPFR_RNDN);
        mpfr_set_str(constant.im, formula->constant_im, 10, MPFR_RNDN);
    }

    memcpy(goal.shape.m, view->shape, sizeof view->shape);

    const Need own = {&goal, julia ? &center : &zero, julia ? &constant : &center, precision,
                      (gdouble)view->exponent + log2(SHARING_DISTANCE)};
    const Need critical = {&goal, &zero, &constant, precision, -INFINITY};

    zoom->start = find_orbit(&first, "reference-orbit", &own, error);
    if (zoom->start)
        zoom->critical = julia ? find_orbit(&second, "critical-orbit", &critical, error)
                               : fractal_reference_orbit_ref(zoom->start);
    return zoom->critical != NULL;
}

static gdouble find_settled(const FractalZoom *zoom)
{
    const gdouble slowest_passage = fractal_iteration_get_settled(&zoom->iteration);

    /* A Julia orbit's derivative also falls when the orbit passes near 0. That shows it to be
     * inside only if the orbit of 0 is attracted to a cycle. */
    if (zoom->iteration.julia)
        return zoom->critical->attracted ? slowest_passage - zoom->critical->peak : -INFINITY;
    return slowest_passage;
}

static gboolean find_statistics(FractalZoom *zoom, const FractalStatistic *statistic,
                                GError **error)
{
    gdouble **statistics = zoom->perturbation.statistics;

    statistics[0] = fractal_statistics_new(&zoom->start->reference, statistic, error);
    statistics[1] =
        statistics[0] ? fractal_statistics_new(&zoom->critical->reference, statistic, error) : NULL;
    return statistics[1] != NULL;
}

static gboolean find_series(FractalZoom *zoom, const FractalJob *job, const FractalView *view,
                            GError **error)
{
    const FractalJob end = fractal_job_part(job, 1, 1);

    return fractal_series_find(&zoom->perturbation.series, &end, zoom->start,
                               hypot(zoom->map.re, zoom->map.im) + SERIES_RADIUS, view->exponent,
                               error);
}

/* Finds where doubles can take over from deltas: the growth that an orbit needs, and the stages. */
static void find_handovers(FractalZoom *zoom, const FractalStatistic *statistic,
                           const FractalView *view, gdouble spacing)
{
    FractalPerturbation *perturbation = &zoom->perturbation;
    const FractalReferenceOrbit *orbit = zoom->start;
    const gboolean has_period =
        isfinite(orbit->nucleus_distance) && orbit->reference.last < zoom->iteration.limit;
    const gdouble thinnest = log2(fractal_linear_least(&(FractalLinear){
        {{view->shape[0][0], view->shape[0][1]}, {view->shape[1][0], view->shape[1][1]}}, 0}));

    perturbation->view_size =
        (gdouble)view->size + (has_period ? MAX(orbit->thinness, THINNEST) : thinnest);
    perturbation->plain_growth =
        fractal_get_plain_view(zoom->iteration.power) - perturbation->view_size;
    if (!zoom->iteration.julia)
        fractal_stages_find(perturbation, orbit, &zoom->iteration, statistic,
                            (gdouble)view->exponent +
                                log2(spacing * fractal_affine_get_finest(&zoom->map)) - thinnest);
}

FractalZoom *fractal_zoom_new(const FractalJob *job, const FractalPlaneSettings *plane,
                              const FractalIteration *iteration, const FractalStatistic *statistic,
                              const FractalView *view, gdouble spacing, GError **error)
{
    g_autoptr(FractalZoom) zoom = g_new0(FractalZoom, 1);

    zoom->iteration = *iteration;
    /* Doubles take over once an orbit has escaped, so for a smooth value the orbit must be well
     * clear of the escape circle. */
    if (iteration->smooth_norm > 0 && !iteration->may_return)
        zoom->iteration.escape_norm *= 1.01;
    /* A statistic follows an orbit right to its end. */
    if (statistic->kind != FRACTAL_STATISTIC_NONE)
        zoom->iteration.escape_norm = iteration->smooth_norm;
    if (!find_orbits(zoom, job, plane, view, error))
        return NULL;

    const FractalBig *reference = iteration->julia ? &zoom->start->start : &zoom->start->c;
    memcpy(zoom->map.matrix, view->matrix, sizeof view->matrix);
    fractal_view_offset_from(view, reference->re, reference->im, view->exponent, &zoom->map.re,
                             &zoom->map.im);
    zoom->perturbation = (FractalPerturbation){&zoom->start->reference,
                                               &zoom->critical->reference,
                                               view->exponent,
                                               mpfr_get_d(zoom->start->c.re, MPFR_RNDN),
                                               mpfr_get_d(zoom->start->c.im, MPFR_RNDN),
                                               find_settled(zoom),
                                               .statistics = {NULL, NULL}};
    if (statistic->kind != FRACTAL_STATISTIC_NONE ? !find_statistics(zoom, statistic, error)
                                                  : !find_series(zoom, job, view, error))
        return NULL;
    find_handovers(zoom, statistic, view, spacing);
    return g_steal_pointer(&zoom);
}

gboolean fractal_zoom_add_trap(FractalZoom *zoom, const FractalImageTrap *trap, GError **error)
{
    FractalPerturbation *perturbation = &zoom->perturbation;
    const FractalIteration *iteration = &zoom->iteration;

    perturbation->spread =
        (gdouble)perturbation->exponent + log2(fractal_affine_get_finest(&zoom->map));
    if (!iteration->julia && iteration->traits->is_holomorphic)
        perturbation->spread += fractal_reference_find_gain(perturbation->start, iteration->power);
    perturbation->landings[0] = fractal_landings_new(perturbation->start, trap, error);
    if (perturbation->landings[0])
        perturbation->landings[1] = fractal_landings_new(perturbation->critical, trap, error);
    return perturbation->landings[1] != NULL;
}

void fractal_zoom_free(FractalZoom *zoom)
{
    g_clear_pointer(&zoom->start, fractal_reference_orbit_unref);
    g_clear_pointer(&zoom->critical, fractal_reference_orbit_unref);
    g_free(zoom->perturbation.statistics[0]);
    g_free(zoom->perturbation.statistics[1]);
    g_free(zoom->perturbation.landings[0]);
    g_free(zoom->perturbation.landings[1]);
    g_free(zoom);
}
