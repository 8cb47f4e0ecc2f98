/* Calls the navigator of a recipe's renderer, and writes its changes back to the recipe. */
#include "catalog/navigation.h"

#include "catalog/settings.h"

const FractalNavigator *fractal_recipe_get_navigator(const FractalRecipe *recipe)
{
    return fractal_recipe_get_renderer(recipe)->navigator;
}

gboolean fractal_recipe_navigate(FractalRecipe *recipe, const FractalGesture *gesture,
                                 GError **error)
{
    g_auto(FractalDraft) draft = fractal_recipe_draft(recipe);

    fractal_recipe_get_navigator(recipe)->move(draft.settings, gesture, draft.texts);
    return fractal_recipe_commit(recipe, &draft, error);
}

gboolean fractal_recipe_move(FractalRecipe *recipe, gdouble u, gdouble v, gdouble factor,
                             GError **error)
{
    const FractalGesture gesture = {FRACTAL_GESTURE_ZOOM_TO, u, v, .amount = factor};

    return fractal_recipe_navigate(recipe, &gesture, error);
}

gboolean fractal_recipe_relate(const FractalRecipe *from, const FractalRecipe *to,
                               gdouble map[2][3])
{
    const FractalNavigator *navigator = fractal_recipe_get_navigator(from);

    return navigator == fractal_recipe_get_navigator(to) &&
           navigator->relate(fractal_recipe_get_settings(from), fractal_recipe_get_settings(to),
                             map);
}

gdouble fractal_recipe_get_depth(const FractalRecipe *recipe)
{
    return fractal_recipe_get_navigator(recipe)->get_depth(fractal_recipe_get_settings(recipe));
}

gchar *fractal_recipe_describe_place(const FractalRecipe *recipe, gdouble u, gdouble v)
{
    return fractal_recipe_get_navigator(recipe)->describe(fractal_recipe_get_settings(recipe), u,
                                                          v);
}
