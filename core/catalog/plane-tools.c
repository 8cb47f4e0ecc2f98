/* Counts, orbit traces, Julia sets, minibrots and formula code for recipes of the plane. */
#include "catalog/plane-tools.h"

#include "base/errors.h"
#include "catalog/settings.h"
#include "custom/formulas.h"
#include "custom/renderer.h"
#include "escape/counts.h"
#include "escape/deep/minibrot.h"
#include "escape/iterator.h"
#include "escape/renderer.h"
#include "plane/navigator.h"

#define MOST_STEPS 1000000

const FractalPlaneSettings *fractal_recipe_get_plane(const FractalRecipe *recipe, GError **error)
{
    if (fractal_recipe_get_renderer(recipe)->is_planar)
        return fractal_recipe_get_settings(recipe);
    fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                 _("fractal cannot be '%s' here: it takes a formula of the plane."),
                 fractal_recipe_get(recipe, "fractal"));
    return NULL;
}

const FractalEscapeSettings *fractal_recipe_get_escape(const FractalRecipe *recipe)
{
    return fractal_recipe_get_renderer(recipe) == &fractal_escape_renderer
               ? fractal_recipe_get_settings(recipe)
               : NULL;
}

void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re,
                           gchar **im)
{
    fractal_view_locate(&fractal_recipe_get_plane(recipe, NULL)->view, u, v, re, im);
}

gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error)
{
    const FractalPlaneSettings *plane = fractal_recipe_get_plane(recipe, error);
    const FractalJob job = {engine, cancellable, 0, 1};

    return plane && fractal_count_place(&job, plane, u, v, count, error);
}

FractalTrace *fractal_recipe_trace(const FractalRecipe *recipe, gdouble re, gdouble im, gint steps,
                                   GError **error)
{
    const FractalPlaneSettings *plane = fractal_recipe_get_plane(recipe, error);

    if (!plane || !fractal_check_number("re", re, -1e6, 1e6, error) ||
        !fractal_check_number("im", im, -1e6, 1e6, error) ||
        !fractal_check_number("steps", steps, 0, MOST_STEPS, error))
        return NULL;
    return (plane->formula.iterator ? plane->formula.iterator->trace
                                    : fractal_trace_new)(plane, re, im, steps);
}

gboolean fractal_recipe_has_julia_sets(const FractalRecipe *recipe)
{
    return fractal_recipe_get_type(recipe)->julia && !fractal_recipe_uses(recipe, "julia-re");
}

FractalRecipe *fractal_recipe_get_julia_set(const FractalRecipe *recipe, gdouble u, gdouble v)
{
    if (!fractal_recipe_has_julia_sets(recipe))
        return NULL;

    g_autoptr(FractalRecipe) julia = fractal_recipe_copy(recipe);
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;

    fractal_recipe_locate(recipe, u, v, &re, &im);
    fractal_recipe_take_role(julia, NULL, FRACTAL_ROLE_PLACE);
    return fractal_recipe_set(julia, "power", fractal_recipe_get(recipe, "power"), NULL) &&
                   fractal_recipe_apply(julia, fractal_recipe_get_type(recipe)->julia, NULL) &&
                   fractal_recipe_set(julia, "julia-re", re, NULL) &&
                   fractal_recipe_set(julia, "julia-im", im, NULL)
               ? g_steal_pointer(&julia)
               : NULL;
}

FractalRecipe *fractal_recipe_write_out(const FractalRecipe *recipe)
{
    const FractalEscapeSettings *escape = fractal_recipe_get_escape(recipe);

    if (!escape && fractal_recipe_get_renderer(recipe) != &fractal_custom_renderer)
        return NULL;

    const FractalCustomSettings settings =
        escape ? fractal_custom_from_built_in(escape)
               : *(const FractalCustomSettings *)fractal_recipe_get_settings(recipe);
    g_autofree gchar *code = fractal_custom_get_code(&settings);
    g_autofree gchar *whole = fractal_recipe_to_text(recipe);
    FractalRecipe *written = fractal_recipe_copy(recipe);

    /* Set every key explicitly, so that the old type's defaults survive the change of type. */
    fractal_recipe_apply(written, whole, NULL);
    fractal_recipe_set(written, "fractal", "custom", NULL);
    fractal_recipe_set(written, "code", code, NULL);
    fractal_recipe_set_number(written, "julia-form", settings.escape.plane.formula.is_julia, NULL);
    for (guint i = 0; i < 2 * FRACTAL_N_PARAMETERS; i++) {
        g_autofree gchar *key = g_strdup_printf("p%u-%s", i / 2 + 1, i % 2 ? "im" : "re");
        const gchar *value = settings.parameters[i / 2][i % 2];

        fractal_recipe_set(written, key, value ? value : "0", NULL);
    }
    return written;
}

gboolean fractal_recipe_has_minibrots(const FractalRecipe *recipe)
{
    const FractalEscapeSettings *settings = fractal_recipe_get_escape(recipe);

    return settings && fractal_minibrot_can_find(&settings->plane.formula) &&
           settings->plane.view.warp.radius == 0;
}

FractalRecipe *fractal_find_minibrot(FractalEngine *engine, const FractalRecipe *recipe,
                                     GCancellable *cancellable, GError **error)
{
    if (fractal_recipe_uses(recipe, "inversion-re")) {
        fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                     _("inversion cannot be '%s' here: minibrots are found with inversion=0."),
                     fractal_recipe_get(recipe, "inversion"));
        return NULL;
    }
    if (!fractal_recipe_has_minibrots(recipe)) {
        fractal_fail(
            error, FRACTAL_ERROR_UNSUPPORTED,
            _("fractal cannot be '%s' here: minibrots are found in mandelbrot and multibrot."),
            fractal_recipe_get(recipe, "fractal"));
        return NULL;
    }

    const FractalJob job = {engine, cancellable, 0, 1};
    g_autoptr(FractalRecipe) found = fractal_recipe_copy(recipe);
    g_auto(FractalDraft) draft = fractal_recipe_draft(found);

    return fractal_minibrot_find(&job, draft.settings, draft.texts, error) &&
                   fractal_recipe_commit(found, &draft, error)
               ? g_steal_pointer(&found)
               : NULL;
}
