#include "folders.h"

#define SYSTEM_GIMPRC "/etc/gimp/2.0/gimprc"
#define SYSTEM_DATA "/usr/share/gimp/2.0"
#define USUAL_PATH "${gimp_dir}/gradients:${gimp_data_dir}/gradients"

/* GIMP takes a relative GIMP2_DIRECTORY to be in the home folder. */
static gchar *find_in_profile(const gchar *name)
{
    const gchar *chosen = g_getenv("GIMP2_DIRECTORY");

    if (!chosen || !*chosen)
        return g_build_filename(g_get_user_config_dir(), "GIMP", "2.10", name, NULL);
    return g_build_filename(g_path_is_absolute(chosen) ? "" : g_get_home_dir(), chosen, name, NULL);
}

gchar *folders_find_presets(void)
{
    return find_in_profile("fractal-layer");
}

gchar *folders_find_translations(void)
{
    g_autofree gchar *own = find_in_profile("plug-ins/fractal-layer/locale");

    return g_file_test(own, G_FILE_TEST_IS_DIR) ? g_steal_pointer(&own) : g_strdup(LOCALE_FOLDER);
}

/* NULL if that gimprc does not set it. */
static gchar *read_gradient_path(const gchar *gimprc)
{
    g_autoptr(GRegex) setting = g_regex_new("^\\s*\\(gradient-path\\s+\"((?:[^\"\\\\]|\\\\.)*)\"",
                                            G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autofree gchar *text = NULL;
    g_autoptr(GMatchInfo) match = NULL;

    if (!g_file_get_contents(gimprc, &text, NULL, NULL) || !g_regex_match(setting, text, 0, &match))
        return NULL;

    g_autofree gchar *escaped = g_match_info_fetch(match, 1);
    return g_strcompress(escaped);
}

static gchar *expand(const gchar *folder)
{
    const gchar *data = g_getenv("GIMP2_DATADIR");
    g_autofree gchar *profile = find_in_profile(NULL);
    GString *path = g_string_new(folder);

    if (*folder == '~')
        g_string_replace(path, "~", g_get_home_dir(), 1);
    g_string_replace(path, "${gimp_dir}", profile, 0);
    g_string_replace(path, "${gimp_data_dir}", data && *data ? data : SYSTEM_DATA, 0);
    return g_string_free(path, FALSE);
}

GStrv folders_find_gradients(void)
{
    g_autofree gchar *gimprc = find_in_profile("gimprc");
    g_autofree gchar *path = read_gradient_path(gimprc);
    g_autoptr(GStrvBuilder) folders = g_strv_builder_new();

    path = path ? path : read_gradient_path(SYSTEM_GIMPRC);

    g_auto(GStrv) parts = g_strsplit(path ? path : USUAL_PATH, G_SEARCHPATH_SEPARATOR_S, -1);
    for (gchar **part = parts; *part; part++) {
        g_autofree gchar *folder = expand(*part);

        g_strv_builder_add(folders, folder);
    }
    /* GIMP may be under our own prefix. */
    g_strv_builder_add(folders, GIMP_DATA_FOLDER "/gradients");
    return g_strv_builder_end(folders);
}
