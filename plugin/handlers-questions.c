#include "handlers.h"

#include "base/errors.h"
#include "base/text.h"
#include "catalog/plane-tools.h"
#include "catalog/presets.h"
#include "engine.h"
#include "formats/load.h"
#include "parasite.h"
#include "recipes.h"

/* Takes over the recipe, which is NULL after an error. */
static gboolean return_recipe(FractalRecipe *recipe, const Call *call)
{
    if (!recipe)
        return FALSE;
    call_result(call, "recipe")->d_string = fractal_recipe_to_text(recipe);
    fractal_recipe_free(recipe);
    return TRUE;
}

gboolean handle_get_recipe(const Call *call, GError **error)
{
    return return_recipe(parasite_load_recipe(call_get_int(call, "layer"), error), call);
}

gboolean handle_check_pixels(const Call *call, GError **error)
{
    g_autoptr(FractalRecipe) recipe = parasite_load_recipe(call_get_int(call, "layer"), error);

    if (recipe)
        call_result(call, "state")->d_int32 =
            (gint32)parasite_check_pixels(call_get_int(call, "layer"), NULL);
    return recipe != NULL;
}

static FractalFile *open_file(const Call *call, GError **error)
{
    g_autofree gchar *filename = call_get_filename(call, error);

    return filename ? fractal_file_open(filename, error) : NULL;
}

static gboolean load_entry(const Call *call, const gchar *name, GError **error)
{
    g_autoptr(FractalFile) file = open_file(call, error);
    g_autofree gchar *note = NULL;
    g_autoptr(FractalRecipe) recipe = file ? recipes_load(file, name, NULL, &note, error) : NULL;

    if (!recipe)
        return FALSE;

    const gboolean is_palette = fractal_file_has_palettes(file);
    g_autofree gchar *text =
        is_palette ? fractal_recipe_changes_to_text(recipe) : fractal_recipe_to_text(recipe);
    g_autofree gchar *comment = note ? g_strdup_printf("# %s\n", note) : g_strdup("");
    /* A palette is appended to other text, perhaps in the middle of a line. */
    call_result(call, "recipe")->d_string =
        is_palette ? g_strconcat(text, comment, NULL) : g_strconcat(comment, text, NULL);
    return TRUE;
}

gboolean handle_load_recipe(const Call *call, GError **error)
{
    return load_entry(call, NULL, error);
}

gboolean handle_load_entry(const Call *call, GError **error)
{
    return load_entry(call, call_get_string(call, "name"), error);
}

gboolean handle_list_entries(const Call *call, GError **error)
{
    g_autoptr(FractalFile) file = open_file(call, error);

    if (!file)
        return FALSE;
    call_result(call, "names")->d_stringarray = g_strdupv((gchar **)fractal_file_get_names(file));
    call_result(call, "num-names")->d_int32 =
        (gint32)g_strv_length(call_result(call, "names")->d_stringarray);
    return TRUE;
}

gboolean handle_list_presets(const Call *call, G_GNUC_UNUSED GError **error)
{
    g_autofree gchar *folder = recipes_get_preset_folder();

    call_result(call, "presets")->d_stringarray = fractal_list_presets(folder);
    call_result(call, "num-presets")->d_int32 =
        (gint32)g_strv_length(call_result(call, "presets")->d_stringarray);
    return TRUE;
}

gboolean handle_find_minibrot(const Call *call, GError **error)
{
    g_autoptr(FractalRecipe) recipe = recipes_parse(call_get_string(call, "recipe"), error);
    g_autoptr(FractalEngine) engine = recipe ? engine_start(error) : NULL;

    return engine && return_recipe(fractal_find_minibrot(engine, recipe, NULL, error), call);
}

gboolean handle_tween(const Call *call, GError **error)
{
    g_autoptr(FractalRecipe) from = recipes_parse(call_get_string(call, "from-recipe"), error);
    g_autoptr(FractalRecipe) to =
        from ? recipes_parse(call_get_string(call, "to-recipe"), error) : NULL;
    g_autoptr(FractalEngine) engine = to ? fractal_engine_new(engine_count_threads(), error) : NULL;

    return engine && return_recipe(fractal_tween(engine, from, to, call_get_float(call, "position"),
                                                 NULL, error),
                                   call);
}

static gboolean read_aspect(const gchar *text, FractalAspect *aspect, GError **error)
{
    static const gchar *const words[] = {[FRACTAL_ASPECT_COLORS] = "colors",
                                         [FRACTAL_ASPECT_LOOK] = "look",
                                         [FRACTAL_ASPECT_SHAPE] = "shape",
                                         [FRACTAL_ASPECT_NEW] = "new"};
    g_autofree gchar *word = fractal_text_to_word(text);
    g_autofree gchar *excerpt = fractal_excerpt(text);

    for (*aspect = 0; *aspect < G_N_ELEMENTS(words); ++*aspect)
        if (g_str_equal(word, words[*aspect]))
            return TRUE;
    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("what cannot be '%s': it takes one of colors, look, shape, new."),
                        excerpt);
}

gboolean handle_vary(const Call *call, GError **error)
{
    g_auto(Design) design = {0};
    FractalAspect aspect = FRACTAL_ASPECT_COLORS;

    if (!read_aspect(call_get_string(call, "what"), &aspect, error) ||
        !recipes_read_design(&design, call_get_string(call, "recipe"), error))
        return FALSE;

    const FractalPicture picture = {design.recipe, design.palette, 1, 1};
    g_autoptr(FractalEngine) engine = fractal_engine_new(engine_count_threads(), error);
    return engine &&
           return_recipe(fractal_vary(engine, &picture, aspect, call_get_float(call, "amount"),
                                      (guint32)call_get_int(call, "seed"), NULL, error),
                         call);
}

gboolean handle_orbit(const Call *call, GError **error)
{
    g_autoptr(FractalRecipe) recipe = recipes_parse(call_get_string(call, "recipe"), error);
    g_autoptr(FractalTrace) trace =
        recipe
            ? fractal_recipe_trace(recipe, call_get_float(call, "re"), call_get_float(call, "im"),
                                   call_get_int(call, "steps"), error)
            : NULL;

    if (!trace)
        return FALSE;
    call_result(call, "num-coordinates")->d_int32 = 2 * (gint32)trace->n_points;
    call_result(call, "points")->d_floatarray = g_steal_pointer(&trace->points);
    call_result(call, "escape-count")->d_int32 = trace->escape;
    call_result(call, "period")->d_int32 = (gint32)trace->period;
    return TRUE;
}
