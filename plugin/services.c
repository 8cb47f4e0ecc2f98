#include "services.h"

#include "engine.h"
#include "gradient.h"
#include "path.h"
#include "recipes.h"
#include "trap.h"

static gboolean open_help(GError **error)
{
    g_autofree gchar *page = plugin_find_file("manual/guide.html");
    g_autofree gchar *source = plugin_find_file("manual/guide.md");
    const gchar *path = g_file_test(page, G_FILE_TEST_EXISTS) ? page : source;
    g_autofree gchar *uri = g_filename_to_uri(path, NULL, NULL);
    gint n = 0;
    GimpParam *values =
        gimp_run_procedure("plug-in-web-browser", &n, GIMP_PDB_STRING, uri, GIMP_PDB_END);
    const gboolean opened = values[0].data.d_status == GIMP_PDB_SUCCESS;

    if (!opened)
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    _("No browser could be started. The manual is at %s"),
                    gimp_filename_to_utf8(path));
    gimp_destroy_params(values, n);
    return opened;
}

static gboolean add_path(gpointer data, gboolean over_layer, const gdouble *points, gsize n,
                         GError **error)
{
    const Backdrop *backdrop = data;

    return path_add(backdrop->image, over_layer ? backdrop->layer : NO_ID, points, n, error);
}

static gboolean shows_image(gpointer backdrop, const Placing *placing, gboolean is_opaque)
{
    return backdrop_shows(backdrop, placing, is_opaque);
}

static gboolean blend(gpointer backdrop, const Placing *placing, guint8 *rgba)
{
    return backdrop_blend(backdrop, placing, rgba);
}

Services *services_new(gint32 image, gint32 layer)
{
    Services *services = g_new(Services, 1);

    services->backdrop = backdrop_new(image, layer);
    services->preset_folder = recipes_get_preset_folder();
    services->gradient_folder = g_build_filename(gimp_directory(), "gradients", NULL);
    services->host = (Host){.threads = engine_count_threads(),
                            .resolve_gradient = gradient_resolve,
                            .translate_gradient = gradient_translate,
                            .list_gradients = gradient_list,
                            .glance_at_gradient = gradient_glance,
                            .resolve_trap = trap_resolve,
                            .open_help = open_help,
                            .load = recipes_load,
                            .save = recipes_save,
                            .preset_folder = services->preset_folder,
                            .gradient_folder = services->gradient_folder,
                            .explorer_folders = recipes_list_explorer_folders(),
                            .image = image,
                            .add_path = add_path,
                            .shows_image = shows_image,
                            .blend = blend,
                            .data = &services->backdrop};
    return services;
}

void services_free(Services *services)
{
    backdrop_clear(&services->backdrop);
    g_strfreev(services->host.explorer_folders);
    g_free(services->preset_folder);
    g_free(services->gradient_folder);
    g_free(services);
}
