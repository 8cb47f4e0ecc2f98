#include "recipe/types.h"

#include "base/errors.h"
#include "escape/renderer.h"

#define COUNTS (FRACTAL_HAS_LIMIT | FRACTAL_HAS_GRADIENT | FRACTAL_HAS_COUNTS)
#define ESCAPE_TIME (COUNTS | FRACTAL_IS_ESCAPE_TIME)
#define ANY_FORMULA (FRACTAL_HAS_FORMULA | FRACTAL_HAS_POWER)

/* clang-format off */
static const FractalType types[] = {
    {{"mandelbrot", N_("Mandelbrot")}, &fractal_escape_renderer, FRACTAL_FORMULA_MANDELBROT,
     ESCAPE_TIME | FRACTAL_HAS_POWER, ""},
    {{"multibrot", N_("Multibrot")}, &fractal_escape_renderer, FRACTAL_FORMULA_MANDELBROT,
     ESCAPE_TIME | FRACTAL_HAS_POWER, "power=3"},
    {{"tricorn", N_("Tricorn")}, &fractal_escape_renderer, FRACTAL_FORMULA_TRICORN,
     ESCAPE_TIME | FRACTAL_HAS_POWER, ""},
    {{"burning-ship", N_("Burning Ship")}, &fractal_escape_renderer, FRACTAL_FORMULA_SHIP,
     ESCAPE_TIME | FRACTAL_HAS_POWER, "flip=true"},
    {{"julia", N_("Julia")}, &fractal_escape_renderer, FRACTAL_FORMULA_MANDELBROT,
     ESCAPE_TIME | ANY_FORMULA | FRACTAL_HAS_CONSTANT, ""},
};
/* clang-format on */

const FractalType *fractal_type_nth(guint index)
{
    return index < G_N_ELEMENTS(types) ? &types[index] : NULL;
}

const gchar *fractal_type_home(const FractalType *type, FractalFormula formula, guint power)
{
    static const gchar *const quadratic_sets[] = {
        [FRACTAL_FORMULA_MANDELBROT] = "center-re=-0.75;view-height=2.6",
        [FRACTAL_FORMULA_TRICORN] = "center-re=-0.3;view-height=3.8",
        [FRACTAL_FORMULA_SHIP] = "center-re=-0.45;center-im=-0.5;view-height=3;flip=true",
    };

    if (type->traits & FRACTAL_HAS_CONSTANT)
        return "view-height=2.4";
    return power == 2 ? quadratic_sets[formula] : "view-height=3";
}
