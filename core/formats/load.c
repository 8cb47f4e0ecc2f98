/* Recipes to and from files. */
#include "base/errors.h"
#include "base/output.h"
#include "formats/file.h"
#include "recipe/recipe.h"

gboolean fractal_recipe_save(const FractalRecipe *recipe, const gchar *filename, GError **error)
{
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    g_autoptr(FractalOutput) output = fractal_output_new(filename, error);

    return output && fractal_output_write(output, 0, text, strlen(text), error) &&
           fractal_output_commit(output, error);
}
