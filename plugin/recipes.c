#include "recipes.h"

#include "engine.h"
#include "formats/kfr.h"
#include "gradient.h"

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
    return design->recipe && gradient_resolve(design, error);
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

/* A recipe's file names its picture from its own folder. */
static void anchor_trap(FractalRecipe *recipe, const gchar *filename)
{
    g_autofree gchar *absolute = g_canonicalize_filename(filename, NULL);
    g_autofree gchar *folder = g_path_get_dirname(absolute);
    g_autofree gchar *shown = g_filename_to_utf8(folder, -1, NULL, NULL, NULL);
    const gchar *picture = fractal_recipe_get(recipe, "image-file");

    if (!shown || fractal_recipe_get_number(recipe, "image-file") == 0 ||
        g_path_is_absolute(picture))
        return;

    g_autofree gchar *path = g_build_filename(shown, picture, NULL);
    fractal_recipe_set(recipe, "image-file", path, NULL);
}

FractalRecipe *recipes_load(const gchar *filename, const FractalRecipe *present, gchar **note,
                            GError **error)
{
    g_autofree gchar *gradient = gradient_get_active();
    g_autofree gchar *folder = recipes_get_preset_folder();
    g_autoptr(FractalRecipe) recipe = present ? fractal_recipe_copy(present) : fractal_recipe_new();
    g_auto(Design) active = {fractal_recipe_new(), NULL};

    fractal_recipe_set_preset_folder(recipe, folder);
    if (fractal_recipe_set(active.recipe, "gradient", gradient, NULL))
        gradient_resolve(&active, NULL);
    if (!fractal_recipe_load(recipe, filename, active.palette, note, error))
        return NULL;
    anchor_trap(recipe, filename);
    return g_steal_pointer(&recipe);
}

gboolean recipes_save(const Design *design, const gchar *filename, GError **error)
{
    g_autofree gchar *lower = g_ascii_strdown(filename, -1);

    if (!g_str_has_suffix(lower, ".kfr") && !g_str_has_suffix(lower, ".kfp"))
        return fractal_recipe_save(design->recipe, filename, error);

    const FractalPicture picture = {design->recipe, design->palette, 1, 1};
    g_autoptr(FractalEngine) engine = fractal_engine_new(engine_count_threads(), error);
    return engine && fractal_save_kfr(engine, &picture, filename, NULL, error);
}
