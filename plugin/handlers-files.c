#include "handlers.h"

#include "engine.h"
#include "layer.h"
#include "recipes.h"

#include <errno.h>
#include <glib/gstdio.h>

/* Each of these procedures has the recipe first. */
static gchar *read_request(const GimpParam *arguments, gsize file, Design *design, GError **error)
{
    return recipes_read_design(design, arguments[1].data.d_string, error)
               ? recipes_read_filename(&arguments[file], error)
               : NULL;
}

gboolean handle_save_recipe(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 2, &design, error);

    return filename && recipes_save(&design, filename, error);
}

gboolean handle_save_data(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 4, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalPicture picture = {design.recipe, design.palette, arguments[2].data.d_int32,
                                    arguments[3].data.d_int32};

    return engine && fractal_save_data(engine, &picture, filename, NULL, error);
}

gboolean handle_save_grid(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 8, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalGrid grid = {arguments[2].data.d_int32, arguments[3].data.d_int32,
                              arguments[4].data.d_float, arguments[5].data.d_float,
                              arguments[6].data.d_float, arguments[7].data.d_float};

    return engine && fractal_save_grid(engine, design.recipe, &grid, filename, NULL, error);
}

static gboolean refuse_file(const gchar *filename, const gchar *reason, GError **error)
{
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Could not write '%s': %s"),
                gimp_filename_to_utf8(filename), reason);
    return FALSE;
}

gboolean handle_save_image(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 4, &design, error);

    if (!filename)
        return FALSE;

    /* The name is always the same, so that a job that runs again takes over what a killed one left. */
    g_autofree gchar *folder = g_path_get_dirname(filename);
    g_autofree gchar *base = g_path_get_basename(filename);
    g_autofree gchar *hidden = g_strconcat(".part-", base, NULL);
    g_autofree gchar *relative = g_build_filename(folder, hidden, NULL);
    g_autofree gchar *part = g_canonicalize_filename(relative, NULL);
    gint32 image = NO_ID, layer = NO_ID;

    if (g_access(folder, W_OK) != 0)
        return refuse_file(filename, g_strerror(errno), error);
    if (!layer_add_to_new_image(arguments[2].data.d_int32, arguments[3].data.d_int32, &design, &image, &layer, error))
        return FALSE;

    const gboolean saved =
        (gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, layer, part, part) || refuse_file(filename, gimp_get_pdb_error(), error)) &&
        (g_rename(part, filename) == 0 || refuse_file(filename, g_strerror(errno), error));
    if (!saved)
        g_unlink(part);
    gimp_image_delete(image);
    return saved;
}
