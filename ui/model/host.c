/* The notice that a recipe's trap is read from a file. */
#include "model/host.h"

#include "catalog/paths.h"

#include <glib/gi18n-lib.h>

gchar *design_describe_reading(const FractalRecipe *recipe)
{
    const FractalKey *key = fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT);

    if (!key || key->type != FRACTAL_KEY_FILE || design_get_trap(recipe))
        return NULL;

    /* A recipe's names are in UTF-8, which need not be the file system's encoding. */
    const gchar *name = fractal_recipe_get(recipe, key->name);
    g_autofree gchar *native = g_filename_from_utf8(name, -1, NULL, NULL, NULL);
    g_autofree gchar *path = native ? fractal_path_to_absolute(native) : NULL;
    return g_strdup_printf(_("The trap's picture was read from %s. The layer will hold a copy."),
                           path ? path : name);
}
