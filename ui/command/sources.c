#include "sources.h"

#include "folders.h"

/* Presets of Fractal Explorer may ask for GIMP's active gradient. Here that is the one named so
 * far, or else the one that GIMP starts with. */
static FractalPalette *find_active(const FractalRecipe *recipe, const gchar *const *folders)
{
    g_autoptr(FractalRecipe) plain = fractal_recipe_new();

    if (!g_str_equal(fractal_recipe_get(plain, "gradient"), fractal_recipe_get(recipe, "gradient")))
        return fractal_recipe_find_palette(recipe, folders, NULL);
    fractal_recipe_set(plain, "gradient", "FG to BG (RGB)", NULL);
    return fractal_recipe_find_palette(plain, NULL, NULL);
}

static gboolean apply_file(FractalRecipe *recipe, const gchar *filename, const gchar *entry,
                           const gchar *const *folders, GError **error)
{
    g_autoptr(FractalPalette) active = find_active(recipe, folders);
    g_autofree gchar *note = NULL;

    if (!fractal_recipe_apply_file(recipe, filename, entry, active, &note, error))
        return FALSE;
    if (note)
        say(note);
    return TRUE;
}

static gboolean apply(FractalRecipe *recipe, const gchar *source, const gchar *const *folders,
                      GError **error)
{
    if (g_file_test(source, G_FILE_TEST_EXISTS))
        return apply_file(recipe, source, NULL, folders, error);
    for (const gchar *colon = strchr(source, ':'); colon; colon = strchr(colon + 1, ':')) {
        g_autofree gchar *filename = g_strndup(source, (gsize)(colon - source));

        if (g_file_test(filename, G_FILE_TEST_IS_REGULAR))
            return apply_file(recipe, filename, colon + 1, folders, error);
    }
    if (*source && !strchr(source, '='))
        return apply_file(recipe, source, NULL, folders, error);

    g_autofree gchar *text = g_locale_to_utf8(source, -1, NULL, NULL, NULL);
    return fractal_recipe_apply(recipe, text ? text : source, error);
}

gboolean design_read(Design *design, gchar *const *sources, guint n, GError **error)
{
    g_autofree gchar *presets = folders_find_presets();
    g_auto(GStrv) folders = fractal_find_gradient_folders();

    *design = (Design){fractal_recipe_new(), NULL};
    fractal_recipe_set_preset_folder(design->recipe, presets);
    for (guint i = 0; i < n; i++)
        if (!apply(design->recipe, sources[i], (const gchar *const *)folders, error))
            return FALSE;

    g_autofree gchar *advice = fractal_recipe_get_advice(design->recipe, NULL);
    if (advice)
        say(advice);
    if (fractal_recipe_load_inputs(design->recipe, error))
        design->palette =
            fractal_recipe_find_palette(design->recipe, (const gchar *const *)folders, error);
    return design->palette != NULL;
}

void design_clear(Design *design)
{
    g_clear_pointer(&design->recipe, fractal_recipe_free);
    g_clear_pointer(&design->palette, fractal_palette_unref);
}
