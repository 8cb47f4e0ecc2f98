#include "recipes.h"

#include "engine.h"
#include "formats/ggr.h"
#include "formats/kfr.h"
#include "gradient.h"

#define FLAME_HEIGHT 1080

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

gboolean recipes_read_design(Design *design, const gchar *text, GError **error)
{
    design->recipe = recipes_parse(text, error);
    if (!design->recipe)
        return FALSE;
    recipes_print_advice(design->recipe);
    return gradient_resolve(design, error);
}

void recipes_print_advice(const FractalRecipe *recipe)
{
    g_autofree gchar *advice = fractal_recipe_get_advice(recipe, NULL);

    if (advice)
        g_printerr("fractal-layer: %s\n", advice);
}

GStrv recipes_list_explorer_folders(void)
{
    g_autofree gchar *chosen = gimp_gimprc_query("fractalexplorer-path");
    g_autofree gchar *usual = gimp_config_build_data_path("fractalexplorer");
    g_autofree gchar *path = gimp_config_path_expand(chosen ? chosen : usual, TRUE, NULL);
    g_auto(GStrv) parts = g_strsplit(path ? path : "", G_SEARCHPATH_SEPARATOR_S, -1);
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();

    for (gchar **part = parts; *part; part++)
        if (g_path_is_absolute(*part))
            g_strv_builder_add(folders, *part);
    return g_strv_builder_end(folders);
}

FractalRecipe *recipes_load(const FractalFile *file, const gchar *entry,
                            const FractalRecipe *present, gchar **note, GError **error)
{
    g_autofree gchar *gradient = fractal_file_takes_palette(file) ? gradient_get_active() : NULL;
    g_autofree gchar *folder = recipes_get_preset_folder();
    g_autoptr(FractalRecipe) recipe = present ? fractal_recipe_copy(present) : fractal_recipe_new();
    g_auto(Design) active = {gradient ? fractal_recipe_new() : NULL, NULL};

    fractal_recipe_set_preset_folder(recipe, folder);
    if (gradient && fractal_recipe_set(active.recipe, "gradient", gradient, NULL))
        gradient_resolve(&active, NULL);
    return fractal_file_load(file, entry, recipe, active.palette, note, error)
               ? g_steal_pointer(&recipe)
               : NULL;
}

/* GIMP sees a new file in its own folder only when it is told to look. */
static gboolean save_gradient(const Design *design, const gchar *filename, GError **error)
{
    if (!fractal_save_ggr(design->palette, filename, error))
        return FALSE;
    gimp_gradients_refresh();
    return TRUE;
}

static gboolean save_flame(const Design *design, gdouble aspect, const gchar *filename,
                           gchar **note, GError **error)
{
    const gint width = (gint)CLAMP(FLAME_HEIGHT * aspect + 0.5, 1, GIMP_MAX_IMAGE_SIZE);
    const FractalPicture picture = {design->recipe, design->palette, width, FLAME_HEIGHT};

    return fractal_save_flame(&picture, filename, note, error);
}

gboolean recipes_save(const Design *design, gdouble aspect, const gchar *filename, gchar **note,
                      GError **error)
{
    if (fractal_is_flame_name(filename))
        return save_flame(design, aspect, filename, note, error);
    if (fractal_file_has_extension(filename, ".ggr"))
        return save_gradient(design, filename, error);
    if (!fractal_file_has_extension(filename, ".kfr") &&
        !fractal_file_has_extension(filename, ".kfp"))
        return fractal_recipe_save(design->recipe, filename, error);

    const FractalPicture picture = {design->recipe, design->palette, 1, 1};
    g_autoptr(FractalEngine) engine = fractal_engine_new(engine_count_threads(), error);
    return engine && fractal_save_kfr(engine, &picture, filename, NULL, error);
}
