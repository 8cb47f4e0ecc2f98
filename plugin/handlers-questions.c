#include "handlers.h"

#include "catalog/plane-tools.h"
#include "catalog/presets.h"
#include "engine.h"
#include "formats/load.h"
#include "parasite.h"
#include "recipes.h"

/* Takes over the recipe, which is NULL after an error. */
static gboolean return_recipe(FractalRecipe *recipe, GimpParam *result)
{
    if (!recipe)
        return FALSE;
    result->data.d_string = fractal_recipe_to_text(recipe);
    fractal_recipe_free(recipe);
    return TRUE;
}

gboolean handle_get_recipe(const GimpParam *arguments, GimpParam *results, GError **error)
{
    return return_recipe(parasite_load_recipe(arguments[1].data.d_layer, error), &results[0]);
}

gboolean handle_check_pixels(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autoptr(FractalRecipe) recipe = parasite_load_recipe(arguments[1].data.d_layer, error);

    if (recipe)
        results[0].data.d_int32 = (gint32)parasite_check_pixels(arguments[1].data.d_layer);
    return recipe != NULL;
}

gboolean handle_load_recipe(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autofree gchar *filename = recipes_read_filename(&arguments[1], error);
    g_autofree gchar *note = NULL;
    g_autoptr(FractalRecipe) recipe = filename ? recipes_load(filename, NULL, &note, error) : NULL;

    if (!recipe)
        return FALSE;

    const gboolean is_palette = fractal_file_is_palette(filename);
    g_autofree gchar *text =
        is_palette ? fractal_recipe_changes_to_text(recipe) : fractal_recipe_to_text(recipe);
    g_autofree gchar *comment = note ? g_strdup_printf("# %s\n", note) : g_strdup("");
    /* A palette is appended to other text, perhaps in the middle of a line. */
    results[0].data.d_string =
        is_palette ? g_strconcat(text, comment, NULL) : g_strconcat(comment, text, NULL);
    return TRUE;
}

gboolean handle_list_presets(G_GNUC_UNUSED const GimpParam *arguments, GimpParam *results,
                             G_GNUC_UNUSED GError **error)
{
    g_autofree gchar *folder = recipes_get_preset_folder();

    results[1].data.d_stringarray = fractal_list_presets(folder);
    results[0].data.d_int32 = (gint32)g_strv_length(results[1].data.d_stringarray);
    return TRUE;
}

gboolean handle_find_minibrot(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autoptr(FractalRecipe) recipe = recipes_parse(arguments[1].data.d_string, error);
    g_autoptr(FractalEngine) engine = recipe ? engine_start(error) : NULL;

    return engine && return_recipe(fractal_find_minibrot(engine, recipe, NULL, error), &results[0]);
}

gboolean handle_tween(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autoptr(FractalRecipe) from = recipes_parse(arguments[1].data.d_string, error);
    g_autoptr(FractalRecipe) to = from ? recipes_parse(arguments[2].data.d_string, error) : NULL;
    g_autoptr(FractalEngine) engine = to ? fractal_engine_new(engine_count_threads(), error) : NULL;

    return engine &&
           return_recipe(fractal_tween(engine, from, to, arguments[3].data.d_float, NULL, error),
                         &results[0]);
}

gboolean handle_orbit(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autoptr(FractalRecipe) recipe = recipes_parse(arguments[1].data.d_string, error);
    g_autoptr(FractalTrace) trace =
        recipe ? fractal_recipe_trace(recipe, arguments[2].data.d_float, arguments[3].data.d_float,
                                      arguments[4].data.d_int32, error)
               : NULL;

    if (!trace)
        return FALSE;
    results[0].data.d_int32 = 2 * (gint32)trace->n_points;
    results[1].data.d_floatarray = g_steal_pointer(&trace->points);
    results[2].data.d_int32 = trace->escape;
    results[3].data.d_int32 = (gint32)trace->period;
    return TRUE;
}
