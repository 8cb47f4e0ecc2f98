/* Builds a view's high-precision centre and its matrix, and maps places into the plane. */
#include "plane/view.h"

#include "base/big.h"
#include "base/errors.h"

#include <math.h>

/* The least height for plain doubles. A pixel of a picture with some thousands of rows then still
 * spans several representable values. */
#define LEAST_SHALLOW_HEIGHT "1e-11"

/* Bits kept below the view's height: for the pixels of a poster, its stretch, and rounding. */
#define GUARD_BITS 96

/* An inversion counts as linear over a view that is this many bits smaller than its distance from
 * the circle's centre. It then bends no line by a hundredth of a poster's pixel. */
#define FLAT_INVERSION 24

/* The cosine and the sine, exact at right angles so that a turned picture has the same points. */
static void turn(gdouble degrees, gdouble *cosine, gdouble *sine)
{
    const gdouble radians = fmod(degrees, 360) * (G_PI / 180);
    const gboolean square = fmod(degrees, 90) == 0;

    *cosine = square ? round(cos(radians)) : cos(radians);
    *sine = square ? round(sin(radians)) : sin(radians);
}

/* R(rotation) * R(a) * diag(s, 1/s) * R(-a), with the flip, times a scale. */
static void orient(const FractalViewSettings *settings, gdouble scale, gdouble matrix[2][2])
{
    const gdouble s = settings->stretch;
    const gdouble flip = settings->flip ? -1 : 1;
    gdouble cosine = 1, sine = 0;

    if (s != 1)
        turn(settings->stretch_angle, &cosine, &sine);
    const gdouble shear = (s - 1 / s) * cosine * sine;
    const gdouble k[2][2] = {{s * cosine * cosine + sine * sine / s, flip * shear},
                             {shear, flip * (s * sine * sine + cosine * cosine / s)}};

    turn(settings->rotation, &cosine, &sine);
    for (guint column = 0; column < 2; column++) {
        matrix[0][column] = scale * (cosine * k[0][column] - sine * k[1][column]);
        matrix[1][column] = scale * (sine * k[0][column] + cosine * k[1][column]);
    }
}

static FractalView *view_new(glong exponent)
{
    FractalView *view = g_new0(FractalView, 1);

    view->exponent = view->size = exponent;
    view->shape[0][0] = view->shape[1][1] = 1;
    mpfr_inits2(GUARD_BITS + MAX(0, -exponent), view->center_re, view->center_im, (mpfr_ptr)NULL);
    return view;
}

FractalView *fractal_view_new(const FractalViewSettings *settings, gdouble rows)
{
    MPFR_DECL_INIT(height, DBL_MANT_DIG);
    glong exponent = 0;

    mpfr_set_str(height, settings->height, 10, MPFR_RNDN);
    const gdouble mantissa = mpfr_get_d_2exp(&exponent, height, MPFR_RNDN);
    FractalView *view = view_new(exponent);

    mpfr_set_str(view->center_re, settings->center_re, 10, MPFR_RNDN);
    mpfr_set_str(view->center_im, settings->center_im, 10, MPFR_RNDN);
    orient(settings, mantissa / rows, view->matrix);
    if (settings->stretch != 1)
        orient(settings, 1, view->shape);
    return view;
}

static void reflect(gdouble (*matrix)[2], gdouble angle, gdouble size)
{
    for (guint column = 0; column < 2; column++) {
        const gdouble x = matrix[0][column], y = matrix[1][column];

        matrix[0][column] = -size * (cos(angle) * x + sin(angle) * y);
        matrix[1][column] = -size * (sin(angle) * x - cos(angle) * y);
    }
}

void fractal_view_invert(FractalView *view, const FractalWarp *warp)
{
    g_auto(FractalBig) arm = fractal_big_new(mpfr_get_prec(view->center_re) + GUARD_BITS);
    mpfr_ptr scale = arm.spare[0];
    glong exponent = 0;

    mpfr_sub_d(arm.re, view->center_re, warp->re, MPFR_RNDN);
    mpfr_sub_d(arm.im, view->center_im, warp->im, MPFR_RNDN);
    mpfr_fmma(scale, arm.re, arm.re, arm.im, arm.im, MPFR_RNDN);
    if (warp->norm == 0 || mpfr_zero_p(scale))
        return;
    mpfr_d_div(scale, warp->norm, scale, MPFR_RNDN);

    /* The inversion's derivative is `scale` times the reflection that reverses the arm's
     * direction. */
    const gdouble size = mpfr_get_d_2exp(&exponent, scale, MPFR_RNDN);
    const gdouble angle = 2 * atan2(mpfr_get_d(arm.im, MPFR_RNDN), mpfr_get_d(arm.re, MPFR_RNDN));
    reflect(view->matrix, angle, size);
    if (view->shape[0][0] != 1 || view->shape[1][1] != 1)
        reflect(view->shape, angle, 1);
    view->size += exponent;
    view->exponent += exponent;
    mpfr_set_prec(view->center_re, GUARD_BITS + MAX(0, -view->exponent));
    mpfr_set_prec(view->center_im, GUARD_BITS + MAX(0, -view->exponent));
    mpfr_mul(arm.re, arm.re, scale, MPFR_RNDN);
    mpfr_mul(arm.im, arm.im, scale, MPFR_RNDN);
    mpfr_add_d(view->center_re, arm.re, warp->re, MPFR_RNDN);
    mpfr_add_d(view->center_im, arm.im, warp->im, MPFR_RNDN);
}

FractalView *fractal_view_new_warped(const FractalViewSettings *settings, gdouble rows)
{
    FractalView *view = fractal_view_new(settings, rows);
    const FractalAffine map = fractal_view_to_affine(view);

    view->warp = fractal_warp_new(&settings->warp);
    if (view->warp.norm > 0 && (gdouble)view->exponent + FLAT_INVERSION <
                                   log2(hypot(map.re - view->warp.re, map.im - view->warp.im))) {
        fractal_view_invert(view, &view->warp);
        view->warp.norm = 0;
    }
    return view;
}

FractalView *fractal_view_new_for_grid(const FractalGrid *grid)
{
    gint exponent = 0;

    frexp(MAX(fabs(grid->step_re), fabs(grid->step_im)), &exponent);
    FractalView *view = view_new(exponent);
    mpfr_set_d(view->center_re, grid->origin_re, MPFR_RNDN);
    mpfr_set_d(view->center_im, grid->origin_im, MPFR_RNDN);
    view->size += g_bit_storage((gulong)MAX(grid->width, grid->height));
    view->matrix[0][0] = ldexp(grid->step_re, -exponent);
    view->matrix[1][1] = ldexp(grid->step_im, -exponent);
    return view;
}

void fractal_view_free(FractalView *view)
{
    mpfr_clears(view->center_re, view->center_im, (mpfr_ptr)NULL);
    g_free(view);
}

void fractal_view_shift(FractalView *view, gdouble u, gdouble v)
{
    mpfr_ptr center[] = {view->center_re, view->center_im};
    MPFR_DECL_INIT(offset, DBL_MANT_DIG);

    for (guint i = 0; i < 2; i++) {
        mpfr_set_d(offset, view->matrix[i][0] * u + view->matrix[i][1] * v, MPFR_RNDN);
        mpfr_mul_2si(offset, offset, view->exponent, MPFR_RNDN);
        mpfr_add(center[i], center[i], offset, MPFR_RNDN);
    }
}

static gdouble scaled_difference(mpfr_srcptr a, mpfr_srcptr b, glong exponent)
{
    MPFR_DECL_INIT(difference, DBL_MANT_DIG);

    mpfr_sub(difference, a, b, MPFR_RNDN);
    mpfr_mul_2si(difference, difference, -exponent, MPFR_RNDN);
    return mpfr_get_d(difference, MPFR_RNDN);
}

void fractal_view_offset_from(const FractalView *view, mpfr_srcptr re, mpfr_srcptr im,
                              glong exponent, gdouble *offset_re, gdouble *offset_im)
{
    *offset_re = scaled_difference(view->center_re, re, exponent);
    *offset_im = scaled_difference(view->center_im, im, exponent);
}

void fractal_matrix_invert(gdouble matrix[2][2], gdouble inverse[2][2])
{
    const gdouble determinant = matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0];

    inverse[0][0] = matrix[1][1] / determinant;
    inverse[0][1] = -matrix[0][1] / determinant;
    inverse[1][0] = -matrix[1][0] / determinant;
    inverse[1][1] = matrix[0][0] / determinant;
}

gboolean fractal_view_check_height(const FractalViewSettings *settings, const gchar *least,
                                   const gchar *fractal, GError **error)
{
    if (g_ascii_strtod(settings->height, NULL) >= g_ascii_strtod(least, NULL))
        return TRUE;

    g_autofree gchar *height = fractal_excerpt(settings->height);
    return fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                        _("view-height cannot be '%s': %s cannot zoom deeper than %s."), height,
                        fractal, least);
}

gboolean fractal_view_check_shallow(const FractalViewSettings *settings, const gchar *fractal,
                                    GError **error)
{
    return fractal_view_check_height(settings, LEAST_SHALLOW_HEIGHT, fractal, error);
}

gdouble fractal_affine_get_finest(const FractalAffine *map)
{
    const gdouble(*m)[2] = map->matrix;
    const gdouble widest = MAX(hypot(m[0][0], m[1][0]), hypot(m[0][1], m[1][1]));
    const gdouble area = fabs(m[0][0] * m[1][1] - m[0][1] * m[1][0]);

    return area > 0 ? area / widest : widest;
}

FractalAffine fractal_view_to_affine(const FractalView *view)
{
    FractalAffine map = {.re = mpfr_get_d(view->center_re, MPFR_RNDN),
                         .im = mpfr_get_d(view->center_im, MPFR_RNDN)};

    for (guint i = 0; i < 4; i++)
        map.matrix[i / 2][i % 2] = scalbln(view->matrix[i / 2][i % 2], view->exponent);
    return map;
}

void fractal_map_places(const FractalAffine *map, const FractalWarp *warp, const gdouble *u,
                        const gdouble *v, const gdouble shift[2], gsize n, gdouble *re, gdouble *im)
{
    const FractalAffine affine = *map;
    const gdouble du = shift[0], dv = shift[1];

    if (warp->n_folds > 0 || warp->norm > 0) {
        for (gsize i = 0; i < n; i++)
            fractal_map_place(&affine, warp, u[i] + du, v[i] + dv, &re[i], &im[i]);
        return;
    }
    for (gsize i = 0; i < n; i++)
        fractal_affine_apply(&affine, u[i] + du, v[i] + dv, &re[i], &im[i]);
}
