#include "model/own-presets.h"

#include "base/colors.h"
#include "base/errors.h"
#include "base/output.h"
#include "catalog/presets.h"
#include "formats/pictures/trap.h"

#include <errno.h>
#include <glib/gstdio.h>

#define TRAP_FILE "^trap-[0-9a-f]{16}\\.png$"
#define TRAP_DIGITS 16

/* NULL unless the name is fit for a file. */
static gchar *find_path(const gchar *folder, const gchar *name, GError **error)
{
    g_autofree gchar *file = g_strconcat(name, ".fractal", NULL);
    g_autofree gchar *native = g_filename_from_utf8(file, -1, NULL, NULL, NULL);

    if (native && *name != '\0' && *name != '.' && !strpbrk(name, "/\\"))
        return g_build_filename(folder, native, NULL);
    fractal_fail(error, FRACTAL_ERROR_INVALID, "%s",
                 _("Type a name for the preset, with no slash and no dot in front."));
    return NULL;
}

gboolean own_preset_exists(const gchar *folder, const gchar *name)
{
    g_autofree gchar *path = find_path(folder, name, NULL);

    return path && g_file_test(path, G_FILE_TEST_EXISTS);
}

static gboolean check_free(const gchar *folder, const gchar *name, GError **error)
{
    g_auto(GStrv) names = fractal_list_presets(folder);

    return !g_strv_contains((const gchar *const *)names, name) ||
           fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("There is a preset called '%s' already. Choose another name."), name);
}

static gboolean check_call(gint result, const gchar *path, GError **error)
{
    const gint reason = errno;
    g_autofree gchar *shown = g_filename_display_name(path);

    if (result != 0)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Could not write '%s': %s"), shown,
                    g_strerror(reason));
    return result == 0;
}

static gboolean is_named_by_a_preset(const gchar *folder, const gchar *file)
{
    g_auto(GStrv) names = fractal_list_presets(folder);

    for (gchar **name = names; *name; name++) {
        g_autofree gchar *text = fractal_presets_read(folder, *name, NULL);

        if (!text || strstr(text, file))
            return TRUE;
    }
    return FALSE;
}

static void delete_unused_traps(const gchar *folder)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);

    for (const gchar *file = NULL; dir && (file = g_dir_read_name(dir));) {
        g_autofree gchar *path = g_build_filename(folder, file, NULL);

        if (g_regex_match_simple(TRAP_FILE, file, G_REGEX_RAW, 0) &&
            !is_named_by_a_preset(folder, file))
            g_unlink(path);
    }
}

/* Writes the recipe's trap into the folder, and makes the recipe name that file. */
static gboolean save_trap(const gchar *folder, FractalRecipe *recipe, GError **error)
{
    g_autoptr(GBytes) png = fractal_trap_encode(design_get_trap(recipe), error);

    if (!png)
        return FALSE;

    g_autofree gchar *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, png);
    g_autofree gchar *file = g_strdup_printf("trap-%.*s.png", TRAP_DIGITS, digest);
    g_autofree gchar *path = g_build_filename(folder, file, NULL);
    g_autoptr(FractalOutput) output = fractal_output_new(path, error);
    return output &&
           fractal_output_append(output, g_bytes_get_data(png, NULL), g_bytes_get_size(png),
                                 error) &&
           fractal_output_commit(output, error) &&
           fractal_recipe_set(recipe, "image-file", file, error);
}

gboolean own_preset_save(const gchar *folder, const gchar *name, const Design *design,
                         GError **error)
{
    g_autofree gchar *path = find_path(folder, name, error);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(design->recipe);

    if (!path || (!own_preset_exists(folder, name) && !check_free(folder, name, error)) ||
        !check_call(g_mkdir_with_parents(folder, 0777), folder, error))
        return FALSE;
    if (!fractal_gradient_is_list(fractal_recipe_get(recipe, "gradient")))
        fractal_recipe_keep_palette(recipe, design->palette);

    const gboolean is_saved = (!design_get_trap(recipe) || save_trap(folder, recipe, error)) &&
                              fractal_recipe_save(recipe, path, error);
    delete_unused_traps(folder);
    return is_saved;
}

gboolean own_preset_rename(const gchar *folder, const gchar *name, const gchar *new_name,
                           GError **error)
{
    g_autofree gchar *from = find_path(folder, name, error);
    g_autofree gchar *to = from ? find_path(folder, new_name, error) : NULL;

    return to && check_free(folder, new_name, error) && check_call(g_rename(from, to), to, error);
}

gboolean own_preset_delete(const gchar *folder, const gchar *name, GError **error)
{
    g_autofree gchar *path = find_path(folder, name, error);

    if (!path || !check_call(g_unlink(path), path, error))
        return FALSE;
    delete_unused_traps(folder);
    return TRUE;
}
