/* Recipes to and from files. A file's format is known by its content. */
#include "formats/load.h"

#include "base/errors.h"
#include "base/input.h"
#include "base/output.h"
#include "base/text.h"
#include "catalog/recipe.h"
#include "formats/explorer.h"
#include "formats/kfr.h"

static gboolean is_explorer(const gchar *line)
{
    return g_ascii_strncasecmp(line, FRACTAL_EXPLORER_MAGIC, strlen(FRACTAL_EXPLORER_MAGIC)) == 0;
}

/* The first line that can tell the format. */
static gchar *find_first_line(const gchar *text)
{
    g_autofree gchar *copy = g_strdup(text);
    gchar *cursor = copy;

    for (const gchar *raw = NULL; (raw = fractal_text_next_line(&cursor));) {
        g_autofree gchar *line = fractal_text_trim(raw);

        if (*line != '#' && (strpbrk(line, "=:") || is_explorer(line)))
            return g_steal_pointer(&line);
    }
    return g_strdup("");
}

gboolean fractal_load_text(FractalRecipe *recipe, const gchar *text, gboolean is_palette,
                           const FractalPalette *active, GString *notes, GError **error)
{
    g_autofree gchar *first = find_first_line(text);

    if (is_explorer(first))
        return fractal_explorer_read(recipe, text, active, error);
    if (first[strcspn(first, "=:")] == '=')
        return fractal_recipe_apply(recipe, text, error);
    return (is_palette ? fractal_kfp_read : fractal_kfr_read)(recipe, text, notes, error);
}

/* Only its name tells a .kfp from a .kfr. */
gboolean fractal_file_is_palette(const gchar *filename)
{
    const gchar *extension = strrchr(filename, '.');

    return extension && g_ascii_strcasecmp(extension, ".kfp") == 0;
}

gboolean fractal_recipe_load(FractalRecipe *recipe, const gchar *filename,
                             const FractalPalette *active, gchar **note, GError **error)
{
    const gboolean is_palette = fractal_file_is_palette(filename);
    g_autoptr(FractalRecipe) loaded =
        is_palette ? fractal_recipe_copy(recipe) : fractal_recipe_new();
    g_autofree gchar *text = fractal_input_read(filename, error);
    g_autofree gchar *name = g_filename_display_name(filename);
    g_autoptr(GString) notes = g_string_new(NULL);

    fractal_recipe_set_preset_folder(loaded, fractal_recipe_get_preset_folder(recipe));
    if (!text || !fractal_load_text(loaded, text, is_palette, active, notes, error)) {
        g_prefix_error(error, "%s: ", name);
        return FALSE;
    }
    if (note && notes->len > 0)
        *note = g_strdup(notes->str);
    fractal_recipe_swap(recipe, loaded);
    return TRUE;
}

gboolean fractal_file_is_for_square(const gchar *filename)
{
    g_autofree gchar *text = fractal_input_read(filename, NULL);
    g_autofree gchar *first = find_first_line(text ? text : "");

    return is_explorer(first);
}

gboolean fractal_recipe_save(const FractalRecipe *recipe, const gchar *filename, GError **error)
{
    g_autofree gchar *text = fractal_recipe_to_text(recipe);

    return fractal_output_save(filename, text, error);
}
