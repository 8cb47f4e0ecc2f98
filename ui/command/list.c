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

static void add_pair(GStrvBuilder *lines, const gchar *name, const gchar *value)
{
    g_autofree gchar *line = g_strconcat(name, "=", value, NULL);

    g_strv_builder_add(lines, line);
}

static void add_limits(GStrvBuilder *lines, const gchar *key)
{
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];
    gdouble min = 0, max = 0;

    if (!fractal_get_key_limits(key, &min, &max))
        return;
    add_pair(lines, "min", g_ascii_formatd(text, sizeof text, "%.15g", min));
    add_pair(lines, "max", g_ascii_formatd(text, sizeof text, "%.15g", max));
}

/* These lines are for scripts, so only the description is translated. */
static GStrv detail_key(const gchar *key, GError **error)
{
    static const gchar *const types[] = {
        [FRACTAL_KEY_CHOICE] = "choice",     [FRACTAL_KEY_BOOLEAN] = "boolean",
        [FRACTAL_KEY_INTEGER] = "integer",   [FRACTAL_KEY_NUMBER] = "number",
        [FRACTAL_KEY_DECIMAL] = "decimal",   [FRACTAL_KEY_RANGE] = "range",
        [FRACTAL_KEY_NUMBERS] = "numbers",   [FRACTAL_KEY_COLOR] = "color",
        [FRACTAL_KEY_GRADIENT] = "gradient", [FRACTAL_KEY_LAYER] = "layer",
        [FRACTAL_KEY_FILE] = "file",         [FRACTAL_KEY_CODE] = "code",
        [FRACTAL_KEY_ROWS] = "rows"};
    const FractalKeyType type = fractal_get_key_type(key);

    if (type == FRACTAL_KEY_NONE) {
        g_autofree gchar *shown = g_utf8_make_valid(key, -1);

        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                    _("There is no key '%s'. 'fractal-layer list keys' names them all."), shown);
        return NULL;
    }

    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    g_auto(GStrv) choices = fractal_list_key_choices(key);
    g_autofree gchar *list = choices ? g_strjoinv(",", choices) : NULL;
    g_autofree gchar *description = fractal_describe_key(key);

    add_pair(lines, "type", type < G_N_ELEMENTS(types) ? types[type] : "text");
    add_limits(lines, key);
    if (list)
        add_pair(lines, "choices", list);
    add_pair(lines, "auto", fractal_key_takes_auto(key) ? "true" : "false");
    add_pair(lines, "description", description);
    return g_strv_builder_end(lines);
}

static GStrv find_lines(const gchar *what, const gchar *name, GError **error)
{
    g_autofree gchar *presets = folders_find_presets();
    g_auto(GStrv) folders = fractal_find_gradient_folders();

    if (name && g_str_equal(what, "entries"))
        return fractal_list_entries(name, error);
    if (name && g_str_equal(what, "key"))
        return detail_key(name, error);
    if (!name && g_str_equal(what, "presets"))
        return fractal_list_presets(presets);
    if (!name && g_str_equal(what, "gradients"))
        return fractal_list_gradients((const gchar *const *)folders);
    if (!name && g_str_equal(what, "keys"))
        return describe_keys();
    refuse_call(error, "%s",
                _("list takes presets, gradients, keys, key and a name, or entries and a file."));
    return NULL;
}

gboolean command_list(const Work *work, GError **error)
{
    g_auto(GStrv) lines = find_lines(work->call->operands[0], work->call->operands[1], error);

    for (gchar **line = lines; line && *line; line++)
        g_print("%s\n", *line);
    return lines && flush_output(error);
}
