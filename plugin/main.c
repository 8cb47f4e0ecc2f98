/* The entry points that GIMP calls. */
#include "procedures.h"

static void query(void)
{
    g_autofree gchar *locale = plugin_find_file("locale");

    gimp_plugin_domain_register(GETTEXT_PACKAGE, locale);
    procedures_install();
}

static void run(const gchar *name, gint n_params, const GimpParam *params, gint *n_return_vals,
                GimpParam **return_vals)
{
    g_autofree gchar *locale = plugin_find_file("locale");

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
