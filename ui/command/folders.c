#include "folders.h"

static gchar *find_in_profile(const gchar *name)
{
    g_autofree gchar *profile = fractal_find_gimp_profile();

    return g_build_filename(profile, name, NULL);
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
