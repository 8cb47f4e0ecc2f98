#include "formats/inputs.h"

#include "catalog/recipe.h"
#include "color/gradients.h"
#include "formats/pictures/trap.h"

static gboolean anchor(FractalRecipe *recipe, const gchar *key, const gchar *folder, GError **error)
{
    const gchar *name = fractal_recipe_get(recipe, key);
    g_autofree gchar *path = g_build_filename(folder, name, NULL);

    return g_path_is_absolute(name) || fractal_recipe_set(recipe, key, path, error);
}

/* A gradient in GIMP may have a name that ends in .ggr too. */
static gboolean has_gradient_file(const FractalRecipe *recipe, const gchar *folder)
{
    const gchar *name = fractal_recipe_get(recipe, "gradient");
    g_autofree gchar *path = g_build_filename(folder, name, NULL);

    return fractal_gradient_is_file(name) && g_file_test(path, G_FILE_TEST_EXISTS);
}

gboolean fractal_recipe_anchor_files(FractalRecipe *recipe, const gchar *folder, GError **error)
{
    return (fractal_recipe_get_number(recipe, "image-file") == 0 ||
            anchor(recipe, "image-file", folder, error)) &&
           (!has_gradient_file(recipe, folder) || anchor(recipe, "gradient", folder, error));
}

gboolean fractal_recipe_load_inputs(FractalRecipe *recipe, GError **error)
{
    g_autofree gchar *current = g_get_current_dir();
    g_autofree gchar *folder = g_filename_to_utf8(current, -1, NULL, NULL, NULL);

    return (!folder || fractal_recipe_anchor_files(recipe, folder, error)) &&
           fractal_trap_load_input(recipe, error);
}
