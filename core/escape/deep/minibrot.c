/* Searches balls in the view for the nucleus of a minibrot (a "copy"), and frames the first
 * found. */
#include "escape/deep/minibrot.h"

#include "base/big.h"
#include "base/decimal.h"
#include "base/errors.h"
#include "escape/deep/nucleus.h"
#include "plane/navigator.h"

#include <math.h>

#define TRIES_PER_BALL 5
#define RING 8
#define MOST_HOPS 6
/* The most depth that one search aims to add, in powers of ten. */
#define LONGEST_LEAP 100
/* The height of a view that frames a copy, as a multiple of the copy's size. */
#define FRAME 5.0
/* A copy that is this many bits smaller than the view is not yet framed. */
#define SMALL 3.5
/* An iteration limit below this many periods would blot the copy's outline. */
#define LEAST_PERIODS 200

typedef struct {
    FractalNucleusSearch nuclei;
    mpfr_prec_t precision;
    gdouble largest;    /* log2 of the largest size that will do */
    FractalBig nucleus; /* of the latest candidate */
    gboolean onward;    /* the view frames a copy already */
    guint32 period;
    gdouble size; /* log2 */
} Search;

typedef struct {
    Search *search;
    const FractalBig *center;
    gdouble radius; /* log2 */
    guint tries;
    gboolean has_copy;
} Ball;

static gboolean find_copy(Search *search, const Ball *ball)
{
    g_auto(FractalBig) way = fractal_big_new(DBL_MANT_DIG);

    fractal_big_set_precision(&search->nucleus, search->precision);
    fractal_big_set(&search->nucleus, ball->center);
    if (!fractal_nucleus_find(&search->nuclei, &search->nucleus, search->period, ball->radius))
        return FALSE;
    fractal_big_subtract(&way, &search->nucleus, ball->center);
    if (fractal_big_log_size(&way) > ball->radius + 1 ||
        !fractal_nucleus_measure(&search->nuclei, &search->nucleus, search->period,
                                 &search->size) ||
        search->size > search->largest)
        return FALSE;

    const mpfr_prec_t needed = 96 - (mpfr_prec_t)search->size;
    if (needed <= search->precision)
        return TRUE;
    fractal_big_set_precision(&search->nucleus, needed);
    return fractal_nucleus_find(&search->nuclei, &search->nucleus, search->period,
                                -(gdouble)search->precision);
}

static gboolean try_period(guint32 period, gpointer data)
{
    Ball *ball = data;

    ball->search->period = period;
    ball->has_copy = find_copy(ball->search, ball);
    return ball->has_copy || ++ball->tries == TRIES_PER_BALL;
}

static gboolean search_ball(Search *search, const FractalBig *center, gdouble radius)
{
    Ball ball = {search, center, radius, .tries = 0};

    fractal_nucleus_list_periods(&search->nuclei, center, radius, try_period, &ball);
    return ball.has_copy;
}

/* Searches a ring of touching balls around the centre. The distance is log2 of the ring's
 * radius. */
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
    /* The copy that was found may be framed already. Then search on the zoom path towards it, where
     * shapes double: far smaller copies lie there, whose periods are not much longer. */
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
    Search search = {{*job, plane->formula.power, NULL},
                     .precision = 128 + 2 * (mpfr_prec_t)MAX(0, -height)};
    g_auto(FractalBig) center = fractal_big_new(search.precision);

    search.nucleus = fractal_big_new(search.precision);
    mpfr_set_str(center.re, plane->view.center_re, 10, MPFR_RNDN);
    mpfr_set_str(center.im, plane->view.center_im, 10, MPFR_RNDN);

    const gboolean found = search_view(&search, &center, height);
    if (found)
        frame(plane, &search, texts);
    else if (search.nuclei.error)
        g_propagate_error(error, search.nuclei.error);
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
    /* From a copy that was framed already, hop on until the depth has about doubled. */
    for (guint i = 1; i < MOST_HOPS && onward && fractal_view_get_depth(&plane->view) < goal; i++)
        if (!hop(job, plane, texts, &onward, NULL))
            break;
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}
