#include "recipes.h"

gchar *recipes_get_preset_folder(void)
{
    return g_build_filename(gimp_directory(), "fractal-layer", NULL);
}

FractalRecipe *recipes_parse(const gchar *text, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autofree gchar *folder = recipes_get_preset_folder();

    fractal_recipe_set_preset_folder(recipe, folder);
    return fractal_recipe_apply(recipe, text, error) ? g_steal_pointer(&recipe) : NULL;
}
