#include "catalog/plane-tools.h"

#include "base/errors.h"
#include "catalog/settings.h"
#include "escape/counts.h"
#include "escape/deep/minibrot.h"
#include "escape/renderer.h"
#include "plane/navigator.h"

const FractalPlaneSettings *fractal_recipe_get_plane(const FractalRecipe *recipe, GError **error)
{
    if (fractal_recipe_get_renderer(recipe)->is_planar)
        return fractal_recipe_get_settings(recipe);
    fractal_fail(error, FRACTAL_ERROR_UNSUPPORTED,
                 _("fractal cannot be '%s' here: it takes a built-in formula of the plane."),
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

    return plane ? fractal_trace_new(plane, re, im, steps, error) : NULL;
}

gboolean fractal_recipe_has_julia_sets(const FractalRecipe *recipe)
{
    return fractal_recipe_get_type(recipe)->julia != NULL;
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
