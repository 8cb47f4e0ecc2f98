/* What every file of the plug-in uses. All calls to GIMP are made on the main thread. */
#pragma once

#include "engine/tiles.h"
#include "model/host.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>

#define PLUGIN_PROCEDURE "plug-in-fractal-layer"
#define NO_ID (-1)

/* The absolute path of a file that is installed beside the plug-in. */
static inline gchar *plugin_find_file(const gchar *name)
{
    g_autofree gchar *folder = g_path_get_dirname(gimp_get_progname());
    g_autofree gchar *path = g_build_filename(folder, name, NULL);

    return g_canonicalize_filename(path, NULL);
}

/* Sets the error to the reason why the last call to GIMP failed, and returns FALSE. */
static inline gboolean plugin_fail_from_gimp(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, gimp_get_pdb_error());
    return FALSE;
}
