/* The code of the ready-made formulas, and of the built-in formulas written out. */
#include "custom/formulas.h"

#include "base/text.h"

#define EITHER_FORM(z0) "if (ismand)\n  z = " z0 ", c = pixel\nelse\n  z = pixel, c = p1\nendif:\n"
#define AT_POINT "z = t = pixel:\n"
#define MAGNET_TEST "|z| < 1e8 && |z - 1| > 1e-10"

/* POWER, LOWER and NORM stand for numbers. */
static const gchar *const ready_made[] = {
    [FRACTAL_ORIGIN_NEWTON] = "z = pixel:\n"
                              "lower = z^LOWER\n"
                              "step = (lower*z - 1)/lower * (p2/POWER)\n"
                              "z = z - step\n"
                              "|step| > 1e-10",
    [FRACTAL_ORIGIN_NOVA] = EITHER_FORM("1") "lower = z^LOWER\n"
                                             "step = (lower*z - 1)/lower * (p2/POWER) - c\n"
                                             "z = z - step\n"
                                             "|step| > 1e-10",
    [FRACTAL_ORIGIN_PHOENIX] = EITHER_FORM("0") "next = z^POWER + c + p2*last\n"
                                                "last = z, z = next\n"
                                                "|z| < 1e12",
};

static const gchar *const magnets[] = {
    EITHER_FORM("0") "z = ((z^2 + (c - 1))/(2*z + (c - 2)))^2\n" MAGNET_TEST,
    EITHER_FORM("0") "a = c - 1, b = c - 2\n"
                     "above = (z^2 + 3*a)*z + a*b\n"
                     "below = 3*(z + b)*z + (a*b + 1)\n"
                     "z = (above/below)^2\n" MAGNET_TEST,
};

static const gchar *const built_in[] = {
    [FRACTAL_FORMULA_MANDELBROT] = EITHER_FORM("0") "z = z^POWER + c\n|z| <= NORM",
    [FRACTAL_FORMULA_TRICORN] = EITHER_FORM("0") "z = conj(z)^POWER + c\n|z| <= NORM",
    [FRACTAL_FORMULA_SHIP] = EITHER_FORM("0") "z = abs(z)^POWER + c\n|z| <= NORM",
    [FRACTAL_FORMULA_BARNSLEY_1] = "z = pixel:\nif (z < 0)\n  z = (z + 1)*p1\nelse\n"
                                   "  z = (z - 1)*p1\nendif\n|z| < NORM",
    [FRACTAL_FORMULA_BARNSLEY_2] = "z = pixel:\nif (imag(z*p1) < 0)\n  z = (z + 1)*p1\nelse\n"
                                   "  z = (z - 1)*p1\nendif\n|z| < NORM",
    [FRACTAL_FORMULA_BARNSLEY_3] = "z = pixel:\nz = z^2 - 1 + (z < 0)*real(z)*p1\n|z| < NORM",
    [FRACTAL_FORMULA_SPIDER] = AT_POINT "z = z^2 + t + p1\nt = t/2 + z\n|z| < NORM",
    [FRACTAL_FORMULA_MAN_O_WAR] = AT_POINT "next = z^2 + t + p1\nt = z, z = next\n|z| < NORM",
    [FRACTAL_FORMULA_LAMBDA] = "z = pixel:\nz = p1*z*(1 - z)\n|z| < NORM",
    [FRACTAL_FORMULA_SIERPINSKI] = "z = pixel:\nif (imag(z) > 0.5)\n  z = 2*z - (0, 1)\n"
                                   "elseif (z > 0.5)\n  z = 2*z - 1\nelse\n  z = 2*z\nendif\n"
                                   "|z| < NORM",
};

gchar *fractal_custom_get_code(const FractalCustomSettings *settings)
{
    const FractalPlaneSettings *plane = &settings->escape.plane;

    if (settings->origin == FRACTAL_ORIGIN_USER)
        return g_strdup(settings->code);

    GString *code =
        g_string_new(settings->origin == FRACTAL_ORIGIN_BUILT_IN ? built_in[plane->formula.formula]
                     : settings->origin == FRACTAL_ORIGIN_MAGNET ? magnets[settings->model - 1]
                                                                 : ready_made[settings->origin]);
    g_autofree gchar *power = fractal_text_from_double(plane->formula.power);
    g_autofree gchar *lower = fractal_text_from_double(plane->formula.power - 1.0);
    g_autofree gchar *norm =
        fractal_text_from_double(plane->bailout.radius * plane->bailout.radius);

    g_string_replace(code, "POWER", power, 0);
    g_string_replace(code, "LOWER", lower, 0);
    g_string_replace(code, "NORM", norm, 0);
    return g_string_free(code, FALSE);
}

FractalCustomSettings fractal_custom_from_built_in(const FractalEscapeSettings *settings)
{
    const FractalFormulaSettings *formula = &settings->plane.formula;

    return (FractalCustomSettings){*settings, FRACTAL_ORIGIN_BUILT_IN,
                                   .parameters = {{formula->constant_re, formula->constant_im}}};
}
