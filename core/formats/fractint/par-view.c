/* Converts Fractint's frame, which may be any parallelogram, to our view. The two match exactly in
 * a picture of 4 : 3. */
#include "base/big.h"
#include "base/decimal.h"
#include "base/errors.h"
#include "formats/fractint/par.h"

#include <math.h>

#define ASPECT (4.0 / 3)
#define DEGREE (G_PI / 180)
/* Less stretch than this is only the rounding of the numbers in the file. */
#define LEAST_STRETCH 1e-6
#define MOST_DIGITS 2000

/* The frame's edges, left to right and bottom to top, times 2^exponent. */
typedef struct {
    gdouble across[2], up[2];
    glong exponent;
} Frame;

/* Sets the view's keys by factoring the frame's matrix as height * rotation * stretch * flip. A
 * stretch is symmetric, so the rotation follows from the difference of the off-diagonal entries. */
static void put_frame(FractalPar *par, const gchar *source, Frame frame)
{
    const gdouble a = frame.across[0] / ASPECT, c = frame.across[1] / ASPECT;
    const gdouble area = a * frame.up[1] - c * frame.up[0];
    const gdouble b = area < 0 ? -frame.up[0] : frame.up[0],
                  d = area < 0 ? -frame.up[1] : frame.up[1];
    const gdouble round_part = hypot(a + d, c - b) / 2, long_part = hypot(a - d, c + b) / 2;
    const gdouble rotation = atan2(c - b, a + d), axis = (atan2(c + b, a - d) - rotation) / 2;
    const gdouble stretch = (round_part + long_part) / sqrt(fabs(area));

    if (!isnormal(area)) {
        fractal_par_refuse(par, source, FRACTAL_ERROR_INVALID, _("This frame has no area."));
        return;
    }

    g_autofree gchar *height =
        fractal_decimal_from_log2(log2(fabs(area)) / 2 + (gdouble)frame.exponent, 12);
    fractal_par_put(par, source, "view-height", height);
    fractal_par_put_number(par, source, "rotation", round(rotation / DEGREE * 1e9) / 1e9);
    fractal_par_put_number(par, source, "flip", area < 0);
    if (stretch > 1 + LEAST_STRETCH) {
        fractal_par_put_number(par, source, "stretch", stretch);
        fractal_par_put_number(par, source, "stretch-angle", axis / DEGREE);
    }
}

static void read_big(FractalPar *par, const gchar *key, guint part, mpfr_ptr number)
{
    g_autofree gchar *decimal = fractal_par_get_decimal(par, key, part, NULL);

    if (!decimal)
        fractal_par_refuse(par, key, FRACTAL_ERROR_INVALID, _("A number is missing."));
    mpfr_set_str(number, decimal ? decimal : "0", 10, MPFR_RNDN);
}

static void read_center_mag(FractalPar *par)
{
    const gchar *key = "center-mag";
    g_autofree gchar *re = fractal_par_get_decimal(par, key, 0, "0");
    g_autofree gchar *im = fractal_par_get_decimal(par, key, 1, "0");
    const gdouble xmag = fractal_par_get_number(par, key, 3, 1);
    const gdouble turn = -fractal_par_get_number(par, key, 4, 0) * DEGREE;
    const gdouble lean = tan(fractal_par_get_number(par, key, 5, 0) * DEGREE);
    MPFR_DECL_INIT(magnification, DBL_MANT_DIG);
    glong exponent = 0;

    read_big(par, key, 2, magnification);

    const gdouble height = 2 / mpfr_get_d_2exp(&exponent, magnification, MPFR_RNDN);
    const gdouble width = height * ASPECT / (xmag == 0 ? 1 : xmag);
    fractal_par_put(par, key, "center-re", re);
    fractal_par_put(par, key, "center-im", im);
    put_frame(
        par, key,
        (Frame){{width * cos(turn), width * sin(turn)},
                {height * (lean * cos(turn) - sin(turn)), height * (lean * sin(turn) + cos(turn))},
                -exponent});
}

static gdouble scale_gap(mpfr_srcptr to, mpfr_srcptr from, glong exponent)
{
    MPFR_DECL_INIT(gap, DBL_MANT_DIG);

    mpfr_sub(gap, to, from, MPFR_RNDN);
    mpfr_mul_2si(gap, gap, -exponent, MPFR_RNDN);
    return mpfr_get_d(gap, MPFR_RNDN);
}

static void put_middle(FractalPar *par, const gchar *key, mpfr_ptr a, mpfr_srcptr b, glong digits)
{
    mpfr_add(a, a, b, MPFR_RNDN);
    mpfr_div_2ui(a, a, 1, MPFR_RNDN);

    g_autofree gchar *text = fractal_decimal_with_digits(a, digits);
    fractal_par_put(par, "corners", key, text);
}

static void read_corners(FractalPar *par)
{
    const gchar *key = "corners";
    const gboolean has_third = fractal_par_get(par, key, 4) != NULL;
    gsize digits = DBL_DIG;

    for (guint i = 0; fractal_par_get(par, key, i) && i < 6; i++)
        digits = MIN(MAX(digits, strlen(fractal_par_get(par, key, i)) + 2), MOST_DIGITS);

    g_auto(FractalBig) top_left = fractal_big_new(4 * (glong)digits);
    g_auto(FractalBig) bottom_right = fractal_big_new(4 * (glong)digits);
    g_auto(FractalBig) bottom_left = fractal_big_new(4 * (glong)digits);
    g_auto(FractalBig) diagonal = fractal_big_new(DBL_MANT_DIG);
    read_big(par, key, 0, top_left.re);
    read_big(par, key, 1, bottom_right.re);
    read_big(par, key, 2, bottom_right.im);
    read_big(par, key, 3, top_left.im);
    read_big(par, key, has_third ? 4 : 0, bottom_left.re);
    read_big(par, key, has_third ? 5 : 2, bottom_left.im);
    fractal_big_subtract(&diagonal, &top_left, &bottom_right);

    const gdouble size = fractal_big_log_size(&diagonal);
    const glong exponent = isfinite(size) ? (glong)size : 0;
    put_frame(par, key,
              (Frame){{scale_gap(bottom_right.re, bottom_left.re, exponent),
                       scale_gap(bottom_right.im, bottom_left.im, exponent)},
                      {scale_gap(top_left.re, bottom_left.re, exponent),
                       scale_gap(top_left.im, bottom_left.im, exponent)},
                      exponent});
    put_middle(par, "center-re", top_left.re, bottom_right.re, (glong)digits);
    put_middle(par, "center-im", top_left.im, bottom_right.im, (glong)digits);
}

/* Reads "invert". An automatic (negative) radius is a sixth of the frame's height, and a missing
 * centre is the frame's middle. */
static void read_inversion(FractalPar *par)
{
    const gchar *key = "invert";
    const gdouble norm = fractal_par_get_number(par, key, 0, 0);
    const gdouble height = fractal_recipe_get_number(par->recipe, "view-height");

    if (norm == 0)
        return;
    fractal_par_put_number(par, key, "inversion", sqrt(norm < 0 ? height / 6 : norm));
    fractal_par_put_number(
        par, key, "inversion-re",
        fractal_par_get_number(par, key, 1, fractal_recipe_get_number(par->recipe, "center-re")));
    fractal_par_put_number(
        par, key, "inversion-im",
        fractal_par_get_number(par, key, 2, fractal_recipe_get_number(par->recipe, "center-im")));
}

void fractal_par_read_view(FractalPar *par)
{
    if (fractal_par_get(par, "center-mag", 0))
        read_center_mag(par);
    else if (fractal_par_get(par, "corners", 0))
        read_corners(par);
    else if (fractal_par_is(par, "type", FRACTAL_PAR_MANDEL))
        fractal_par_put(par, "type", "center-re", "-0.5");
    read_inversion(par);
}
