#include "handlers.h"

#include "engine.h"
#include "export.h"
#include "formats/npy.h"
#include "layer.h"
#include "recipes.h"

/* Each of these procedures has the recipe first. */
static gchar *read_request(const GimpParam *arguments, gsize file, Design *design, GError **error)
{
    return recipes_read_design(design, arguments[1].data.d_string, error)
               ? recipes_read_filename(&arguments[file], error)
               : NULL;
}

gboolean handle_save_recipe(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                            GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 2, &design, error);

    return filename && recipes_save(&design, filename, error);
}

gboolean handle_save_data(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                          GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 4, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalPicture picture = {design.recipe, design.palette, arguments[2].data.d_int32,
                                    arguments[3].data.d_int32};

    return engine && fractal_save_data(engine, &picture, filename, NULL, error);
}

gboolean handle_save_grid(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                          GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 8, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalGrid grid = {arguments[2].data.d_int32, arguments[3].data.d_int32,
                              arguments[4].data.d_float, arguments[5].data.d_float,
                              arguments[6].data.d_float, arguments[7].data.d_float};

    return engine && fractal_save_grid(engine, design.recipe, &grid, filename, NULL, error);
}

gboolean handle_save_image(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                           GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(arguments, 4, &design, error);

    return filename && export_design(&design, arguments[2].data.d_int32, arguments[3].data.d_int32,
                                     filename, error);
}

gboolean handle_export(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results, GError **error)
{
    const gint32 image = arguments[1].data.d_image;
    g_autofree gchar *filename =
        layer_check_image(image, error) ? recipes_read_filename(&arguments[2], error) : NULL;

    return filename && export_image(image, filename, error);
}
