/* Fills in the compiler's input from the settings, and holds the code of the standard
 * colourings. */
#include "custom/unit.h"

#include "custom/formulas.h"

/* Finds the period by Brent's method: z is saved at every power of 2, and the period is the number
 * of passes until z first returns there. */
const gchar fractal_period_code[] =
    "mark = z, marked = 0, period = 0, found = 0:"
    "if (found == 0 && |z - mark| < 1e-12), period = count - marked, found = 1, endif,"
    "if (count >= 2*marked), mark = z, marked = count, found = 0, endif:"
    "period";

const gchar fractal_nearest_code[] =
    "least = 1e300: if (|z| < least), least = |z|, endif: log(least + 1e-300)/log(4)";

/* Maps a root to a place in the gradient, by its angle and its size, so that different roots get
 * different colours. The angle is measured round a point just off 0, since 0 may be a root. An
 * orbit that is still moving has no root. */
const gchar fractal_root_code[] =
    "last = z, step = 0: step = z - last, last = z:"
    "if (|step| < 0.05), imag(log(z - (0.003, 0.002)))/(2*pi) + 0.38*cabs(z) - 0.2,"
    "else, 1e999, endif";

/* Sets the variables center, magxmag and rotskew as Fractint's center-mag would, at 4 : 3. */
static void describe_view(const FractalViewSettings *settings, FractalUnit *unit)
{
    g_autoptr(FractalView) view = fractal_view_new(settings, 1);
    const FractalAffine map = fractal_view_to_affine(view);
    const gdouble(*m)[2] = map.matrix;
    const gdouble across = hypot(m[0][0], m[1][0]);
    const gdouble up = (m[0][0] * m[1][1] - m[0][1] * m[1][0]) / across;
    const gdouble lean = (m[0][0] * m[0][1] + m[1][0] * m[1][1]) / across;
    const gdouble values[3][2] = {
        {map.re, map.im},
        {2 / up, up / across},
        {-atan2(m[1][0], m[0][0]) * 180 / G_PI, atan(lean / up) * 180 / G_PI}};

    memcpy(unit->values + FRACTAL_VARIABLE_CENTER, values, sizeof values);
}

FractalProgram *fractal_custom_compile(FractalIsa isa, const FractalCustomSettings *settings,
                                       FractalScreen screen, guint32 limit,
                                       const FractalGoals *goals)
{
    g_autofree gchar *code = fractal_custom_get_code(settings);
    FractalUnit unit = {
        code,
        .values = {[FRACTAL_VARIABLE_ISMAND] = {!settings->escape.plane.formula.is_julia},
                   [FRACTAL_VARIABLE_SCRNMAX] = {screen.width, screen.height}},
        screen.pixels_per_unit, limit};

    memcpy(unit.chosen, settings->chosen, sizeof unit.chosen);
    for (gsize i = 0; i < FRACTAL_N_PARAMETERS; i++)
        for (gsize part = 0; part < 2 && settings->parameters[i][part]; part++)
            unit.values[FRACTAL_VARIABLE_P1 + i][part] =
                g_ascii_strtod(settings->parameters[i][part], NULL);
    describe_view(&settings->escape.plane.view, &unit);
    return fractal_compile(isa, &unit, goals);
}
