/* The types of fractal that are formulas in code, and their home views. */
#include "custom/renderer.h"

#include "custom/iterator.h"
#include "custom/settings.h"
#include "custom/variety.h"
#include "escape/methods.h"

#include <glib/gi18n-lib.h>

#define ORIGIN(NAME)                                                                               \
    &(const FractalCustomSettings)                                                                 \
    {                                                                                              \
        .escape = {.plane.formula = {&fractal_custom_iterator,                                     \
                                     .formula = FRACTAL_FORMULA_FOREIGN},                          \
                   .shading.has_iterator = TRUE},                                                  \
        .origin = FRACTAL_ORIGIN_##NAME                                                            \
    }
#define JULIA "julia-form=true"

/* clang-format off */
static const FractalType types[] = {
    {{"newton", N_("Newton")}, ORIGIN(NEWTON), 
     "power=3;coloring=root;gradient=Fractal Enamel;offset=0.12;mapping=balanced;relief=true", NULL},
    {{"nova", N_("Nova")}, ORIGIN(NOVA), "power=3;julia-re=-0.3;julia-im=0;mapping=balanced", JULIA},
    {{"phoenix", N_("Phoenix")}, ORIGIN(PHOENIX),
     "julia-form=true;julia-re=0.5667;julia-im=0;max-iterations=1000", JULIA},
    {{"magnet", N_("Magnet")}, ORIGIN(MAGNET), "julia-re=1.25;julia-im=1.6;mapping=balanced", JULIA},
    {{"custom", N_("Your own formula")}, ORIGIN(USER), "", NULL},
    {.initial = NULL},
};
/* clang-format on */

static const gchar *get_home(gconstpointer data)
{
    const FractalCustomSettings *settings = data;
    const gboolean is_julia = settings->escape.plane.formula.is_julia;

    switch (settings->origin) {
    case FRACTAL_ORIGIN_NOVA:
        return is_julia ? "center-re=-0.3;view-height=2.4;rotation=90"
                        : "center-re=-0.5;view-height=0.8;rotation=90";
    case FRACTAL_ORIGIN_PHOENIX:
        return is_julia ? "view-height=1.7;rotation=-90" : "center-re=-0.6;view-height=2";
    case FRACTAL_ORIGIN_MAGNET:
        return is_julia               ? "center-im=0.8;view-height=9"
               : settings->model == 1 ? "center-re=1.3;view-height=5.2"
                                      : "center-re=1.1;view-height=3.4";
    default:
        return "view-height=3";
    }
}

static const gchar *get_family(G_GNUC_UNUSED gconstpointer settings)
{
    return N_("Formulas in code");
}

const FractalRenderer fractal_custom_renderer = {
    .types = types,
    .sections = fractal_custom_sections,
    .settings_size = sizeof(FractalCustomSettings),
    .variety = &fractal_custom_variety,
    .get_family = get_family,
    .get_home = get_home,
    FRACTAL_ESCAPE_METHODS,
};
