#include "handlers.h"

#include "engine.h"
#include "export.h"
#include "formats/npy.h"
#include "layer.h"
#include "recipes.h"

/* Each of these procedures has the recipe first. */
static gchar *read_request(const Call *call, Design *design, GError **error)
{
    return recipes_read_design(design, call_get_string(call, "recipe"), error)
               ? call_get_filename(call, error)
               : NULL;
}

gboolean handle_save_recipe(const Call *call, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(call, &design, error);
    g_autofree gchar *note = NULL;

    if (!filename || !recipes_save(&design, 16.0 / 9, filename, &note, error))
        return FALSE;
    if (note)
        gimp_message(note);
    return TRUE;
}

gboolean handle_save_data(const Call *call, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(call, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalPicture picture = {design.recipe, design.palette, call_get_int(call, "width"),
                                    call_get_int(call, "height")};

    return engine && fractal_save_data(engine, &picture, filename, NULL, error);
}

gboolean handle_save_grid(const Call *call, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(call, &design, error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;
    const FractalGrid grid = {call_get_int(call, "width"),       call_get_int(call, "height"),
                              call_get_float(call, "origin-re"), call_get_float(call, "origin-im"),
                              call_get_float(call, "step-re"),   call_get_float(call, "step-im")};

    return engine && fractal_save_grid(engine, design.recipe, &grid, filename, NULL, error);
}

gboolean handle_save_image(const Call *call, GError **error)
{
    g_auto(Design) design = {0};
    g_autofree gchar *filename = read_request(call, &design, error);

    return filename && export_design(&design, call_get_int(call, "width"),
                                     call_get_int(call, "height"), filename, error);
}

gboolean handle_export(const Call *call, GError **error)
{
    const gint32 image = call_get_int(call, "image");
    g_autofree gchar *filename =
        layer_check_image(image, error) ? call_get_filename(call, error) : NULL;

    return filename && export_image(image, filename, error);
}
