#include "catalog/types.h"

#include "base/errors.h"
#include "density/renderer.h"
#include "escape/renderer.h"
#include "walkers/renderer.h"

#define COUNTS (FRACTAL_HAS_GRADIENT | FRACTAL_HAS_COUNTS)
#define ESCAPE_TIME (COUNTS | FRACTAL_IS_ESCAPE_TIME)
#define ANY_FORMULA (FRACTAL_HAS_FORMULA | FRACTAL_HAS_POWER)
#define DENSITY (FRACTAL_IS_DENSITY | FRACTAL_HAS_SEED | ANY_FORMULA)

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
    {{"buddhabrot", N_("Buddhabrot")}, &fractal_density_renderer, FRACTAL_FORMULA_MANDELBROT,
     DENSITY | FRACTAL_DRAWS_ESCAPES | FRACTAL_HAS_GRADIENT,
     "gradient=Fractal Glow;repeat=none;min-iterations=20"},
    {{"anti-buddhabrot", N_("Anti-Buddhabrot")}, &fractal_density_renderer,
     FRACTAL_FORMULA_MANDELBROT, DENSITY | FRACTAL_HAS_GRADIENT,
     "gradient=Fractal Glow;repeat=none;gamma=2.6"},
    {{"nebulabrot", N_("Nebulabrot")}, &fractal_density_renderer, FRACTAL_FORMULA_MANDELBROT,
     DENSITY | FRACTAL_DRAWS_ESCAPES | FRACTAL_HAS_CHANNELS,
     "min-iterations=20;gamma=0.9;exposure=0.5"},
    {{"walkers", N_("Walkers")}, &fractal_walkers_renderer, FRACTAL_FORMULA_MANDELBROT,
     COUNTS | ANY_FORMULA | FRACTAL_HAS_SEED | FRACTAL_HAS_WALKERS, "repeat=none"},

    /* Those of GIMP's Fractal Explorer. */
    {{"barnsley-1", N_("Barnsley 1")}, &fractal_escape_renderer, FRACTAL_FORMULA_BARNSLEY_1,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0.6;julia-im=1.1;view-height=3.8"},
    {{"barnsley-2", N_("Barnsley 2")}, &fractal_escape_renderer, FRACTAL_FORMULA_BARNSLEY_2,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0.6;julia-im=1.1;view-height=3.8"},
    {{"barnsley-3", N_("Barnsley 3")}, &fractal_escape_renderer, FRACTAL_FORMULA_BARNSLEY_3,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0.1;julia-im=0.36;view-height=2.2"},
    {{"spider", N_("Spider")}, &fractal_escape_renderer, FRACTAL_FORMULA_SPIDER,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0;julia-im=0;center-re=-0.8;view-height=2.8"},
    {{"man-o-war", N_("Man o' War")}, &fractal_escape_renderer, FRACTAL_FORMULA_MAN_O_WAR,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0;julia-im=0;center-re=-0.3;view-height=1.5;max-iterations=500"},
    {{"lambda", N_("Lambda")}, &fractal_escape_renderer, FRACTAL_FORMULA_LAMBDA,
     ESCAPE_TIME | FRACTAL_HAS_CONSTANT, "julia-re=0.85;julia-im=0.6;center-re=0.5;view-height=2.4"},
    {{"sierpinski", N_("Sierpinski")}, &fractal_escape_renderer, FRACTAL_FORMULA_SIERPINSKI,
     ESCAPE_TIME, "center-re=0.5;center-im=0.5;view-height=1.25"},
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

    static const gchar *const quadratic_densities[] = {
        [FRACTAL_FORMULA_MANDELBROT] = "center-re=-0.42;view-height=2.9;rotation=90",
        [FRACTAL_FORMULA_TRICORN] = "center-re=-0.25;view-height=3.8;rotation=90",
        [FRACTAL_FORMULA_SHIP] = "center-re=-0.3;center-im=-0.2;view-height=3;flip=true",
    };

    if (type->traits & FRACTAL_IS_DENSITY)
        return power == 2 ? quadratic_densities[formula] : "view-height=3.2;rotation=90";
    if (type->traits & FRACTAL_HAS_CONSTANT || !(type->traits & FRACTAL_HAS_POWER))
        return "view-height=2.4";
    return power == 2 ? quadratic_sets[formula] : "view-height=3";
}
