/* Lists and reads presets. */
#include "catalog/presets.h"

#include "base/errors.h"
#include "base/input.h"
#include "base/spelling.h"
#include "base/text.h"
#include "fractal-resources.h"

#define RESOURCES "/fractal-layer/catalog/presets/"
#define SUFFIX ".fractal"

static gint compare_names(gconstpointer a, gconstpointer b)
{
    return g_ascii_strcasecmp(*(const gchar *const *)a, *(const gchar *const *)b);
}

static void add_name(GPtrArray *names, const gchar *file)
{
    g_autofree gchar *name = g_filename_to_utf8(file, -1, NULL, NULL, NULL);

    if (!name || name[0] == '.' || !g_str_has_suffix(name, SUFFIX))
        return;
    name[strlen(name) - strlen(SUFFIX)] = '\0';
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, g_steal_pointer(&name));
}

/* The user's presets come first, so that a preset that we add later cannot change their scripts. */
GStrv fractal_list_presets(const gchar *folder)
{
    g_auto(GStrv) ours = g_resource_enumerate_children(fractal_get_resource(), RESOURCES, 0, NULL);
    g_autoptr(GDir) dir = folder ? g_dir_open(folder, 0, NULL) : NULL;
    GPtrArray *names = g_ptr_array_new();

    for (const gchar *file = NULL; dir && (file = g_dir_read_name(dir));)
        add_name(names, file);
    g_ptr_array_sort(names, compare_names);
    qsort(ours, g_strv_length(ours), sizeof *ours, compare_names);
    for (gchar **file = ours; *file; file++)
        add_name(names, *file);
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

static gchar *read_listed(const gchar *folder, const gchar *name, GError **error)
{
    g_autofree gchar *file = g_strconcat(name, SUFFIX, NULL);
    g_autofree gchar *native = g_filename_from_utf8(file, -1, NULL, NULL, NULL);
    g_autofree gchar *path = folder && native ? g_build_filename(folder, native, NULL) : NULL;
    g_autofree gchar *resource = g_strconcat(RESOURCES, file, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(fractal_get_resource(), resource, 0, NULL);

    if (path && (!bytes || g_file_test(path, G_FILE_TEST_EXISTS)))
        return fractal_input_read(path, error);
    return g_strdup(g_bytes_get_data(bytes, NULL));
}

gchar *fractal_presets_read(const gchar *folder, const gchar *name, GError **error)
{
    g_auto(GStrv) names = fractal_list_presets(folder);
    g_autofree gchar *wanted = fractal_text_to_word(name);

    if (g_strv_contains((const gchar *const *)names, name))
        return read_listed(folder, name, error);
    for (gchar **listed = names; *listed; listed++) {
        g_autofree gchar *word = fractal_text_to_word(*listed);

        if (g_str_equal(word, wanted))
            return read_listed(folder, *listed, error);
    }
    fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no such preset. Did you mean '%s'?"),
                 fractal_nearest_word(wanted, (const gchar *const *)names));
    return NULL;
}
