#include "model/own-presets.h"

#include "base/errors.h"
#include "catalog/presets.h"

#include <errno.h>
#include <glib/gstdio.h>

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

gboolean own_preset_save(const gchar *folder, const gchar *name, const FractalRecipe *recipe,
                         GError **error)
{
    g_autofree gchar *path = find_path(folder, name, error);

    return path && (own_preset_exists(folder, name) || check_free(folder, name, error)) &&
           check_call(g_mkdir_with_parents(folder, 0777), folder, error) &&
           fractal_recipe_save(recipe, path, error);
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

    return path && check_call(g_unlink(path), path, error);
}
