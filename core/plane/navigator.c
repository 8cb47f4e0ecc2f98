/* The plane's navigator: applies gestures to a view, and relates and interpolates two views. */
#include "plane/navigator.h"

#include "base/decimal.h"
#include "base/errors.h"

#include <math.h>

/* The decimal places that a coordinate keeps beyond those of the view's height. */
#define GUARD_DIGITS 8
/* A long coordinate is shown as its first digits, which say where it is, and its last digits, which
 * change as the pointer moves. */
#define HEAD_DIGITS 7
#define TAIL_DIGITS 8
/* No fractal is wider than this many heights of its home view. */
#define HOME_ASPECT 1.3

gdouble fractal_view_get_depth(const FractalViewSettings *view)
{
    MPFR_DECL_INIT(height, 64);
    glong exponent = 0;

    mpfr_set_str(height, view->height, 10, MPFR_RNDN);
    const gdouble mantissa = mpfr_get_d_2exp(&exponent, height, MPFR_RNDN);
    return -(log10(mantissa) + (gdouble)exponent * G_LOG_2_BASE_10);
}

static gchar *to_decimal(mpfr_srcptr number, const FractalViewSettings *view)
{
    const gdouble places = fractal_view_get_depth(view) + GUARD_DIGITS + fabs(log10(view->stretch));
    const gdouble size =
        mpfr_regular_p(number) ? (gdouble)mpfr_get_exp(number) * G_LOG_2_BASE_10 : 0;

    return fractal_decimal_with_digits(number, lround(places + size));
}

void fractal_view_set_center(FractalViewSettings *view, mpfr_srcptr re, mpfr_srcptr im,
                             GStringChunk *texts)
{
    g_autofree gchar *re_text = to_decimal(re, view);
    g_autofree gchar *im_text = to_decimal(im, view);

    view->center_re = g_string_chunk_insert(texts, re_text);
    view->center_im = g_string_chunk_insert(texts, im_text);
}

void fractal_view_locate(const FractalViewSettings *view, gdouble u, gdouble v, gchar **re,
                         gchar **im)
{
    g_autoptr(FractalView) moved = fractal_view_new(view, 1);
    const FractalWarp warp = fractal_warp_new(&view->warp);

    fractal_warp_fold(&warp, &u, &v);
    fractal_view_shift(moved, u, v);
    fractal_view_invert(moved, &warp);
    *re = to_decimal(moved->center_re, view);
    *im = to_decimal(moved->center_im, view);
}

gboolean fractal_view_relate(const FractalViewSettings *from, const FractalViewSettings *to,
                             gdouble map[2][3])
{
    g_autoptr(FractalView) a = fractal_view_new(from, 1);
    g_autoptr(FractalView) b = fractal_view_new(to, 1);
    const gdouble zoom = scalbln(1, a->exponent - b->exponent);
    gdouble columns[2][3] = {{zoom * a->matrix[0][0], zoom * a->matrix[0][1]},
                             {zoom * a->matrix[1][0], zoom * a->matrix[1][1]}};
    gdouble inverse[2][2], total = 0;

    fractal_view_offset_from(a, b->center_re, b->center_im, b->exponent, &columns[0][2],
                             &columns[1][2]);
    fractal_matrix_invert(b->matrix, inverse);
    for (guint i = 0; i < 6; i++) {
        const guint row = i / 3, column = i % 3;

        map[row][column] =
            inverse[row][0] * columns[0][column] + inverse[row][1] * columns[1][column];
        total += fabs(map[row][column]);
    }
    return isfinite(total) && zoom > 0;
}

static void scale_height(FractalViewSettings *view, gdouble factor, GStringChunk *texts)
{
    MPFR_DECL_INIT(height, 64);

    mpfr_set_str(height, view->height, 10, MPFR_RNDN);
    mpfr_mul_d(height, height, factor, MPFR_RNDN);

    g_autofree gchar *text = fractal_decimal_with_digits(height, 7);
    view->height = g_string_chunk_insert(texts, text);
}

static void zoom_to(FractalViewSettings *view, gdouble u, gdouble v, gdouble factor,
                    GStringChunk *texts)
{
    g_autoptr(FractalView) moved = fractal_view_new(view, 1);

    if (factor != 1)
        scale_height(view, factor, texts);
    /* A centre that stays keeps all of its digits, for zooming further in on it. */
    if (u != 0 || v != 0) {
        fractal_view_shift(moved, u, v);
        fractal_view_set_center(view, moved->center_re, moved->center_im, texts);
    }
}

static void turn(FractalViewSettings *view, gdouble degrees)
{
    view->rotation =
        round(100 * remainder(view->rotation + (view->flip ? -degrees : degrees), 360)) / 100;
}

static const FractalViewSettings *view_of(gconstpointer plane)
{
    return &((const FractalPlaneSettings *)plane)->view;
}

/* In a kaleidoscope, what is under the pointer lies in the first wedge. */
static FractalGesture fold_gesture(const FractalViewSettings *view, FractalGesture gesture)
{
    const FractalWarp warp = fractal_warp_new(&view->warp);

    if (gesture.kind != FRACTAL_GESTURE_TWIST) {
        fractal_warp_fold(&warp, &gesture.u, &gesture.v);
        fractal_warp_fold(&warp, &gesture.from_u, &gesture.from_v);
    }
    return gesture;
}

void fractal_plane_move(gpointer plane, const FractalGesture *gesture, GStringChunk *texts)
{
    FractalViewSettings *view = &((FractalPlaneSettings *)plane)->view;
    const FractalGesture folded = fold_gesture(view, *gesture), *g = &folded;

    if (g->kind == FRACTAL_GESTURE_PAN)
        zoom_to(view, g->from_u - g->u, g->from_v - g->v, 1, texts);
    else if (g->kind == FRACTAL_GESTURE_ZOOM_AT)
        zoom_to(view, g->u * (1 - g->amount), g->v * (1 - g->amount), g->amount, texts);
    else if (g->kind == FRACTAL_GESTURE_ZOOM_TO)
        zoom_to(view, g->u, g->v, g->amount, texts);
    else if (g->kind == FRACTAL_GESTURE_FIT)
        zoom_to(view, 0, 0, MAX(HOME_ASPECT / g->amount, 1), texts);
    else if (g->kind == FRACTAL_GESTURE_TURN)
        turn(view, g->amount);
    else if (g->kind == FRACTAL_GESTURE_TWIST)
        turn(view, (atan2(g->from_v, g->from_u) - atan2(g->v, g->u)) * 180 / G_PI);
}

gboolean fractal_plane_relate(gconstpointer from, gconstpointer to, gdouble map[2][3])
{
    const FractalWarpSettings *a = &view_of(from)->warp, *b = &view_of(to)->warp;

    if (a->mirrors != b->mirrors || a->angle != b->angle || a->radius != b->radius ||
        a->re != b->re || a->im != b->im || !fractal_view_relate(view_of(from), view_of(to), map))
        return FALSE;
    /* With a kaleidoscope, only a zoom about the middle maps one picture onto the other. */
    return a->mirrors == 0 || (fabs(map[0][2]) + fabs(map[1][2]) < 1e-9 &&
                               fabs(map[0][1]) + fabs(map[0][0] - map[1][1]) < 1e-9 * map[0][0]);
}

gdouble fractal_plane_get_depth(gconstpointer plane)
{
    return fractal_view_get_depth(view_of(plane));
}

/* Interpolates between two views. The deeper view's centre keeps its position on the screen for
 * most of the zoom, and slides to the middle as the zoom arrives. */
gboolean fractal_plane_interpolate(gpointer plane, gconstpointer from, gconstpointer to,
                                   gdouble position, GStringChunk *texts, GError **error)
{
    const gboolean inwards = fractal_plane_get_depth(from) <= fractal_plane_get_depth(to);
    const FractalViewSettings *wide = view_of(inwards ? from : to),
                              *deep = view_of(inwards ? to : from);
    /* way is the fraction of the zoom that is left to the deep view; share is that of the slide. */
    const gdouble way = inwards ? 1 - position : position, depth = fractal_view_get_depth(deep);
    const gdouble decades = depth - fractal_view_get_depth(wide);
    const gdouble share =
        decades < 1e-9 ? way : expm1(-G_LN10 * decades * way) / expm1(-G_LN10 * decades);
    g_autofree gchar *height =
        fractal_decimal_from_log2((decades * way - depth) / G_LOG_2_BASE_10, 10);
    FractalViewSettings *frame = &((FractalPlaneSettings *)plane)->view, target = *wide;
    gdouble map[2][3];

    frame->center_re = target.center_re = deep->center_re;
    frame->center_im = target.center_im = deep->center_im;
    if (!fractal_view_relate(&target, wide, map))
        return fractal_fail(
            error, FRACTAL_ERROR_INVALID,
            _("These two views are too far apart for their depth. Zoom out in between."));
    if (decades != 0)
        frame->height = g_string_chunk_insert(texts, height);
    zoom_to(frame, -map[0][2] * share, -map[1][2] * share, 1, texts);
    return TRUE;
}

static gchar *shorten(const gchar *number)
{
    const gsize length = strlen(number);

    if (length <= HEAD_DIGITS + TAIL_DIGITS + 2)
        return g_strdup(number);
    return g_strdup_printf("%.*s\u2026%s", HEAD_DIGITS, number, number + length - TAIL_DIGITS);
}

gchar *fractal_plane_describe(gconstpointer plane, gdouble u, gdouble v)
{
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;

    fractal_view_locate(view_of(plane), u, v, &re, &im);
    g_autofree gchar *short_re = shorten(re);
    g_autofree gchar *short_im = shorten(im + (*im == '-'));
    return g_strdup_printf("%s %s %si", short_re, *im == '-' ? "\u2212" : "+", short_im);
}

const FractalNavigator fractal_plane_navigator =
    FRACTAL_PLANE_NAVIGATOR(.move = fractal_plane_move);
