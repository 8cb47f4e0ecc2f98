/* The built-in escape-time types, and their renderer. */
#include "escape/renderer.h"

#include "escape/methods.h"
#include "escape/variety.h"

#include <glib/gi18n-lib.h>

/* Beyond this zoom depth, in powers of ten, a picture is in the family "Deep zooms". */
#define DEEP 12
#define FORMULA(NAME)                                                                              \
    &(const FractalEscapeSettings)                                                                 \
    {                                                                                              \
        .plane.formula.formula = FRACTAL_FORMULA_##NAME                                            \
    }

/* clang-format off */
static const FractalType types[] = {
    {{"mandelbrot", N_("Mandelbrot")}, FORMULA(MANDELBROT), "", "fractal=julia;formula=mandelbrot"},
    {{"multibrot", N_("Multibrot")}, FORMULA(MANDELBROT), "power=3;image-re=1.2",
     "fractal=julia;formula=mandelbrot"},
    {{"tricorn", N_("Tricorn")}, FORMULA(TRICORN), "image-re=-1.1",
     "fractal=julia;formula=tricorn"},
    {{"burning-ship", N_("Burning Ship")}, FORMULA(SHIP), "flip=true;image-re=-1.3;image-im=1.1",
     "fractal=julia;formula=burning-ship"},
    {{"julia", N_("Julia")},
     &(const FractalEscapeSettings){.plane.formula = {.is_chosen = TRUE, .is_julia = TRUE}}, "", NULL},

    /* The formulas of GIMP's Fractal Explorer. */
    {{"barnsley-1", N_("Barnsley 1")}, FORMULA(BARNSLEY_1),
     "julia-re=0.6;julia-im=1.1;view-height=3.8", NULL},
    {{"barnsley-2", N_("Barnsley 2")}, FORMULA(BARNSLEY_2),
     "julia-re=0.6;julia-im=1.1;view-height=3.8", NULL},
    {{"barnsley-3", N_("Barnsley 3")}, FORMULA(BARNSLEY_3),
     "julia-re=0.1;julia-im=0.36;view-height=2.2", NULL},
    {{"spider", N_("Spider")}, FORMULA(SPIDER),
     "julia-re=0;julia-im=0;center-re=-0.8;view-height=2.8", NULL},
    {{"man-o-war", N_("Man o' War")}, FORMULA(MAN_O_WAR),
     "julia-re=0;julia-im=0;center-re=-0.3;view-height=1.5;max-iterations=500", NULL},
    {{"lambda", N_("Lambda")}, FORMULA(LAMBDA),
     "julia-re=0.85;julia-im=0.6;center-re=0.5;view-height=2.4", NULL},
    {{"sierpinski", N_("Sierpinski")}, FORMULA(SIERPINSKI),
     "center-re=0.5;center-im=0.5;view-height=1.25", NULL},
    {.initial = NULL},
};
/* clang-format on */

static const gchar *get_family(gconstpointer settings)
{
    const FractalPlaneSettings *plane = settings;

    if (fractal_view_get_depth(&plane->view) > DEEP)
        return N_("Deep zooms");
    if (plane->formula.is_julia)
        return N_("Julia sets");
    return plane->formula.formula == FRACTAL_FORMULA_MANDELBROT ? N_("Mandelbrot sets")
                                                                : N_("Other formulas");
}

const FractalRenderer fractal_escape_renderer = {
    .types = types,
    .sections = fractal_escape_sections,
    .settings_size = sizeof(FractalEscapeSettings),
    .variety = &fractal_escape_variety,
    .get_family = get_family,
    .get_home = fractal_plane_get_home,
    FRACTAL_ESCAPE_METHODS,
};
