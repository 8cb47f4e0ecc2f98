/* The entry points that GIMP calls. */
#include "procedures.h"

#include <locale.h>

static gchar *find_locale_folder(void)
{
    g_autofree gchar *folder = g_path_get_dirname(gimp_get_progname());
    g_autofree gchar *absolute = g_canonicalize_filename(folder, NULL);

    return g_build_filename(absolute, "locale", NULL);
}

static void query(void)
{
    g_autofree gchar *locale = find_locale_folder();

    gimp_plugin_domain_register(GETTEXT_PACKAGE, locale);
    procedures_install();
}

static void run(const gchar *name, gint n_params, const GimpParam *params, gint *n_return_vals,
                GimpParam **return_vals)
{
    g_autofree gchar *locale = find_locale_folder();

    bindtextdomain(GETTEXT_PACKAGE, locale);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    gimp_plugin_enable_precision();
    /* A failure comes back as our own error, not as a second message from GIMP. */
    gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN);
    /* The values are never freed: the process ends once they are sent. */
    *return_vals = procedures_run(name, n_params, params, n_return_vals);
}

const GimpPlugInInfo PLUG_IN_INFO = {.query_proc = query, .run_proc = run};

MAIN()
