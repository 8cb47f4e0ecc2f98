#include "escape/deep/minibrot.h"

#include "base/big.h"
#include "base/decimal.h"
#include "base/errors.h"
#include "plane/navigator.h"

#include <math.h>

#define LONGEST_PERIOD 2000000
#define NEWTON_STEPS 48
#define TRIES_PER_BALL 5
#define RING 8
/* The bits by which an orbit's derivative must fall to show an attracting cycle. */
#define COLLAPSE 80
#define MOST_HOPS 6
/* In powers of ten. */
#define LONGEST_LEAP 100
/* The view's height, in sizes of the copy. */
#define FRAME 5.0
/* A copy that is this many bits smaller than the view is not yet framed. */
#define SMALL 3.5
/* An iteration limit below this many periods would blot the copy's outline. */
#define LEAST_PERIODS 200

typedef struct {
    FractalJob job;
    guint power;
    mpfr_prec_t precision;
    gdouble largest;    /* log2 of the largest size that will do */
    GError *error;      /* set once it is cancelled */
    FractalBig nucleus; /* of the latest candidate */
    gboolean onward;    /* the view frames a copy already */
    guint32 period;
    gdouble size; /* log2 */
} Search;

/* z and its derivatives by c and by z1, along the orbit of 0. */
typedef struct {
    FractalBig z, dc, dz, dcdc, dcdz, slope, bend, raised, spare;
} Walk;

static void walk_clear(Walk *walk)
{
    FractalBig *parts[] = {&walk->z,     &walk->dc,   &walk->dz,     &walk->dcdc, &walk->dcdz,
                           &walk->slope, &walk->bend, &walk->raised, &walk->spare};

    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        fractal_big_clear(parts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

/* Starts at z1. */
static void walk_init(Walk *walk, const FractalBig *c)
{
    FractalBig *exact[] = {&walk->z, &walk->dc, &walk->slope, &walk->raised, &walk->spare};
    FractalBig *rough[] = {&walk->dz, &walk->dcdc, &walk->dcdz, &walk->bend};

    for (gsize i = 0; i < G_N_ELEMENTS(exact); i++)
        *exact[i] = fractal_big_new(mpfr_get_prec(c->re));
    for (gsize i = 0; i < G_N_ELEMENTS(rough); i++)
        *rough[i] = fractal_big_new(DBL_MANT_DIG);
    fractal_big_set(&walk->z, c);
    mpfr_set_ui(walk->dc.re, 1, MPFR_RNDN);
    mpfr_set_ui(walk->dz.re, 1, MPFR_RNDN);
}

static void step_second_derivatives(Walk *w, guint power)
{
    fractal_big_raise(&w->bend, &w->z, power - 2);
    fractal_big_scale(&w->bend, power * (power - 1.0));
    fractal_big_multiply(&w->bend, &w->bend, &w->dc);
    fractal_big_multiply(&w->spare, &w->bend, &w->dc);
    fractal_big_multiply(&w->dcdc, &w->dcdc, &w->slope);
    fractal_big_add(&w->dcdc, &w->dcdc, &w->spare);
    fractal_big_multiply(&w->spare, &w->bend, &w->dz);
    fractal_big_multiply(&w->dcdz, &w->dcdz, &w->slope);
    fractal_big_add(&w->dcdz, &w->dcdz, &w->spare);
    fractal_big_multiply(&w->dz, &w->dz, &w->slope);
}

/* FALSE if the orbit has run away, or the search is cancelled. */
static gboolean walk_step(Walk *w, Search *search, const FractalBig *c, gboolean thorough)
{
    fractal_big_raise(&w->slope, &w->z, search->power - 1);
    fractal_big_multiply(&w->raised, &w->slope, &w->z);
    fractal_big_scale(&w->slope, search->power);
    if (thorough)
        step_second_derivatives(w, search->power);
    fractal_big_add(&w->z, &w->raised, c);
    fractal_big_multiply(&w->dc, &w->dc, &w->slope);
    mpfr_add_ui(w->dc.re, w->dc.re, 1, MPFR_RNDN);
    return fractal_big_log_size(&w->z) < 1000 && !search->error &&
           !g_cancellable_set_error_if_cancelled(search->job.cancellable, &search->error);
}

/* Newton's method on z_period(c) = 0. */
static gboolean find_nucleus(Search *search)
{
    FractalBig *c = &search->nucleus;

    for (guint i = 0; i < NEWTON_STEPS; i++) {
        g_auto(Walk) walk;

        walk_init(&walk, c);
        for (guint32 n = 1; n < search->period; n++)
            if (!walk_step(&walk, search, c, FALSE))
                return FALSE;
        fractal_big_divide(&walk.spare, &walk.z, &walk.dc);
        fractal_big_subtract(c, c, &walk.spare);
        if (fractal_big_log_size(&walk.spare) < 16 - (gdouble)mpfr_get_prec(c->re))
            return TRUE;
        fractal_job_report(&search->job, (i + 1.0) / NEWTON_STEPS, NULL);
    }
    return FALSE;
}

/* Sets the size. FALSE for a bulb, or for a nucleus whose true period is shorter. */
static gboolean is_copy(Search *search)
{
    const gdouble zero = 32 - (gdouble)mpfr_get_prec(search->nucleus.re);
    g_auto(Walk) w;

    walk_init(&w, &search->nucleus);
    for (guint32 n = 1; n < search->period; n++)
        if (fractal_big_log_size(&w.z) - fractal_big_log_size(&w.dc) < zero ||
            !walk_step(&w, search, &search->nucleus, TRUE))
            return FALSE;
    search->size = -fractal_big_log_size(&w.dc) - fractal_big_log_size(&w.dz) / (search->power - 1);

    /* How far from linear the map to the whole set is: near 0 for a copy, near 1 for a bulb. */
    fractal_big_divide(&w.dcdc, &w.dcdc, &w.dc);
    fractal_big_scale(&w.dcdc, 0.5);
    fractal_big_divide(&w.dcdz, &w.dcdz, &w.dz);
    fractal_big_scale(&w.dcdz, 1.0 / (search->power - 1));
    fractal_big_add(&w.dcdc, &w.dcdc, &w.dcdz);
    return fractal_big_log_size(&w.dcdc) + search->size < -1.5;
}

static void set_precision(FractalBig *z, mpfr_prec_t precision)
{
    mpfr_prec_round(z->re, precision, MPFR_RNDN);
    mpfr_prec_round(z->im, precision, MPFR_RNDN);
    mpfr_set_prec(z->spare[0], precision);
    mpfr_set_prec(z->spare[1], precision);
}

static gboolean try_period(Search *search, const FractalBig *seed, gdouble radius, guint32 period)
{
    g_auto(FractalBig) way = fractal_big_new(DBL_MANT_DIG);

    search->period = period;
    set_precision(&search->nucleus, search->precision);
    fractal_big_set(&search->nucleus, seed);
    if (!find_nucleus(search))
        return FALSE;
    fractal_big_subtract(&way, &search->nucleus, seed);
    if (fractal_big_log_size(&way) > radius + 1 || !is_copy(search) ||
        search->size > search->largest)
        return FALSE;
    set_precision(&search->nucleus, MAX(search->precision, 96 - (mpfr_prec_t)search->size));
    return find_nucleus(search);
}

/* Where the image of the ball first covers 0, it holds a nucleus of that period. */
static gboolean search_ball(Search *search, const FractalBig *seed, gdouble radius)
{
    g_auto(Walk) walk;
    guint tries = 0;
    gdouble growth = 0;

    walk_init(&walk, seed);
    for (guint32 n = 2; n <= LONGEST_PERIOD && tries < TRIES_PER_BALL; n++) {
        if (!walk_step(&walk, search, seed, FALSE))
            return FALSE;

        const gdouble size = fractal_big_log_size(&walk.z), slope = fractal_big_log_size(&walk.dc);
        if (size < radius + slope) {
            tries++;
            if (try_period(search, seed, radius, n))
                return TRUE;
        }
        /* An orbit that has escaped, or fallen into a cycle, has no more periods to offer. */
        growth += fractal_big_log_size(&walk.slope);
        if (size > 8 || growth < -COLLAPSE)
            return FALSE;
    }
    return FALSE;
}

/* Balls that touch each other, on a circle round a point. Lengths are base 2 logarithms. */
static gboolean search_ring(Search *search, const FractalBig *center, gdouble distance)
{
    const gdouble whole = floor(distance), rest = exp2(distance - whole);
    g_auto(FractalBig) seed = fractal_big_new(search->precision);

    for (guint i = 0; i < RING; i++) {
        mpfr_set_d(seed.re, -rest * cos(2 * G_PI * i / RING), MPFR_RNDN);
        mpfr_set_d(seed.im, rest * sin(2 * G_PI * i / RING), MPFR_RNDN);
        mpfr_mul_2si(seed.re, seed.re, (glong)whole, MPFR_RNDN);
        mpfr_mul_2si(seed.im, seed.im, (glong)whole, MPFR_RNDN);
        fractal_big_add(&seed, &seed, center);
        if (search_ball(search, &seed, distance - 1.3))
            return TRUE;
    }
    return FALSE;
}

static gboolean search_view(Search *search, const FractalBig *center, gdouble height)
{
    search->largest = INFINITY;
    gboolean found =
        search_ball(search, center, height - 3) || search_ball(search, center, height - 1);

    if (found && search->size < height - SMALL)
        return TRUE;
    search->largest = height - SMALL;
    /* This one is framed already. On the way in to it, where shapes double, lie far smaller ones
     * whose periods are not much longer. */
    search->onward = found && search->size < height;
    if (search->onward) {
        const gdouble size = search->size;

        if (search_ring(search, center, MIN(0.6 * size, size + 300)))
            return TRUE;
    }
    return search_ring(search, center, height - 2.5) || search_ring(search, center, height - 1.3) ||
           search_ring(search, center, height - 0.5);
}

static void frame(FractalPlaneSettings *plane, const Search *search, GStringChunk *texts)
{
    g_autofree gchar *height = fractal_decimal_from_log2(search->size + log2(FRAME), 3);

    if (plane->bailout.limit < (gdouble)LEAST_PERIODS * search->period)
        plane->bailout.limit = 0;
    plane->view.height = g_string_chunk_insert(texts, height);
    fractal_view_set_center(&plane->view, search->nucleus.re, search->nucleus.im, texts);
}

gboolean fractal_minibrot_can_find(const FractalFormulaSettings *formula)
{
    return fractal_formula_get_traits(formula->formula)->is_holomorphic && !formula->is_julia;
}

/* Sets *onward if the view framed a copy already. */
static gboolean hop(const FractalJob *job, FractalPlaneSettings *plane, GStringChunk *texts,
                    gboolean *onward, GError **error)
{
    const gdouble height = -fractal_view_get_depth(&plane->view) / G_LOG_2_BASE_10;
    Search search = {.job = *job,
                     .power = plane->formula.power,
                     .precision = 128 + 2 * (mpfr_prec_t)MAX(0, -height)};
    g_auto(FractalBig) center = fractal_big_new(search.precision);

    search.nucleus = fractal_big_new(search.precision);
    mpfr_set_str(center.re, plane->view.center_re, 10, MPFR_RNDN);
    mpfr_set_str(center.im, plane->view.center_im, 10, MPFR_RNDN);

    const gboolean found = search_view(&search, &center, height);
    if (found)
        frame(plane, &search, texts);
    else if (search.error)
        g_propagate_error(error, search.error);
    else
        fractal_fail(
            error, FRACTAL_ERROR_INVALID,
            _("No minibrot was found here. Put some fine detail in the middle of the view."));
    fractal_big_clear(&search.nucleus);
    *onward = search.onward;
    return found;
}

gboolean fractal_minibrot_find(const FractalJob *job, FractalPlaneSettings *plane,
                               GStringChunk *texts, GError **error)
{
    const gdouble depth = fractal_view_get_depth(&plane->view);
    const gdouble goal = depth + MIN(depth + 2, LONGEST_LEAP);
    gboolean onward = FALSE;

    if (!hop(job, plane, texts, &onward, error))
        return FALSE;
    /* Going on, it aims to double the depth. */
    for (guint i = 1; i < MOST_HOPS && onward && fractal_view_get_depth(&plane->view) < goal; i++)
        if (!hop(job, plane, texts, &onward, NULL))
            break;
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}
