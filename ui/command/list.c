#include "folders.h"

static GStrv describe_keys(void)
{
    GStrv lines = fractal_list_keys();

    for (gchar **line = lines; *line; line++) {
        g_autofree gchar *name = *line;
        g_autofree gchar *description = fractal_describe_key(name);

        *line = g_strdup_printf("%-20s %s", name, description);
    }
    return lines;
}

static GStrv find_lines(const gchar *what, const gchar *file, GError **error)
{
    g_autofree gchar *presets = folders_find_presets();
    g_auto(GStrv) folders = fractal_find_gradient_folders();

    if (file && g_str_equal(what, "entries"))
        return fractal_list_entries(file, error);
    if (!file && g_str_equal(what, "presets"))
        return fractal_list_presets(presets);
    if (!file && g_str_equal(what, "gradients"))
        return fractal_list_gradients((const gchar *const *)folders);
    if (!file && g_str_equal(what, "keys"))
        return describe_keys();
    refuse_call(error, "%s", _("list takes presets, gradients, keys, or entries and a file."));
    return NULL;
}

gboolean command_list(const Work *work, GError **error)
{
    g_auto(GStrv) lines = find_lines(work->call->operands[0], work->call->operands[1], error);

    for (gchar **line = lines; line && *line; line++)
        g_print("%s\n", *line);
    return lines && flush_output(error);
}
