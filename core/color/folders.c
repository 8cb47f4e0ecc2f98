/* Where GIMP keeps its profile and its gradients, found without GIMP. */
#include "base/input.h"

#define SYSTEM_DATA "/usr/share/gimp/2.0"
#define SYSTEM_SETTINGS "/etc/gimp/2.0"
#define USUAL_PATH "${gimp_dir}/gradients:${gimp_data_dir}/gradients"

/* GIMP takes a relative GIMP2_DIRECTORY to be in the home folder. */
gchar *fractal_find_gimp_profile(void)
{
    const gchar *chosen = g_getenv("GIMP2_DIRECTORY");

    if (!chosen || !*chosen)
        return g_build_filename(g_get_user_config_dir(), "GIMP", "2.10", NULL);
    return g_build_filename(g_path_is_absolute(chosen) ? "" : g_get_home_dir(), chosen, NULL);
}

static const gchar *get_variable(const gchar *name, const gchar *fallback)
{
    const gchar *value = g_getenv(name);

    return value && *value ? value : fallback;
}

/* Replaces *path by the "gradient-path" of the folder's gimprc, if set. The last setting counts. */
static void read_gimprc(const gchar *folder, gchar **path)
{
    g_autofree gchar *filename = g_build_filename(folder, "gimprc", NULL);
    g_autofree gchar *text = fractal_input_read(filename, NULL);
    GScanner *scanner = g_scanner_new(NULL);
    gboolean follows_key = FALSE;

    scanner->config->cset_identifier_nth = (gchar *)G_CSET_a_2_z G_CSET_DIGITS "-";
    g_scanner_input_text(scanner, text, text ? (guint)strlen(text) : 0);
    for (GTokenType token; (token = g_scanner_get_next_token(scanner)) != G_TOKEN_EOF;) {
        if (follows_key && token == G_TOKEN_STRING) {
            g_free(*path);
            *path = g_strdup(scanner->value.v_string);
        }
        follows_key = token == G_TOKEN_IDENTIFIER &&
                      g_str_equal(scanner->value.v_identifier, "gradient-path");
    }
    g_scanner_destroy(scanner);
}

/* Expands ${name} in a gimprc path: one of GIMP's own names, or else an environment variable. */
static gboolean expand_name(const GMatchInfo *match, GString *result, gpointer profile)
{
    g_autofree gchar *name = g_match_info_fetch(match, 1);
    g_autofree gchar *whole = g_match_info_fetch(match, 0);
    const gchar *const own[][2] = {
        {"gimp_dir", profile},
        {"gimp_data_dir", get_variable("GIMP2_DATADIR", SYSTEM_DATA)},
        {"gimp_sysconf_dir", get_variable("GIMP2_SYSCONFDIR", SYSTEM_SETTINGS)},
        {"gimp_installation_dir", "/usr"}};
    const gchar *value = g_getenv(name);

    for (gsize i = 0; i < G_N_ELEMENTS(own); i++)
        value = g_str_equal(name, own[i][0]) ? own[i][1] : value;
    g_string_append(result, value ? value : whole);
    return FALSE;
}

static void add_folder(GPtrArray *folders, const gchar *name)
{
    g_autofree gchar *path =
        *name == '~' ? g_build_filename(g_get_home_dir(), name + 1, NULL) : g_strdup(name);
    g_autofree gchar *folder = g_canonicalize_filename(path, NULL);

    if (*name && !g_ptr_array_find_with_equal_func(folders, folder, g_str_equal, NULL))
        g_ptr_array_add(folders, g_steal_pointer(&folder));
}

GStrv fractal_find_gradient_folders(void)
{
    g_autofree gchar *profile = fractal_find_gimp_profile();
    g_autofree gchar *path = g_strdup(USUAL_PATH);
    g_autoptr(GRegex) names = g_regex_new("\\$\\{([^}]*)\\}", G_REGEX_RAW, 0, NULL);
    GPtrArray *folders = g_ptr_array_new();

    read_gimprc(get_variable("GIMP2_SYSCONFDIR", SYSTEM_SETTINGS), &path);
    read_gimprc(profile, &path);

    g_autofree gchar *expanded =
        g_regex_replace_eval(names, path, -1, 0, 0, expand_name, profile, NULL);
    g_auto(GStrv) parts = g_strsplit(expanded, G_SEARCHPATH_SEPARATOR_S, -1);
    for (gchar **part = parts; *part; part++)
        add_folder(folders, *part);
    /* Without the system's GIMP data, use that of a GIMP installed under our own prefix. */
    if (!g_file_test(get_variable("GIMP2_DATADIR", SYSTEM_DATA), G_FILE_TEST_IS_DIR))
        add_folder(folders, GIMP_DATA_FOLDER "/gradients");
    g_ptr_array_add(folders, NULL);
    return (GStrv)g_ptr_array_free(folders, FALSE);
}
