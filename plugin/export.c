#include "export.h"

#include "engine.h"
#include "layer.h"

#include <errno.h>
#include <glib/gstdio.h>

/* A larger picture goes through GIMP, which can keep it on disk. */
#define MOST_DIRECT_PIXELS 36e6

static gboolean refuse(const gchar *filename, const gchar *reason, GError **error)
{
    g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Could not write '%s': %s"),
                gimp_filename_to_utf8(filename), reason);
    return FALSE;
}

static gboolean copy_tile(const FractalRect *tile, gconstpointer pixels, gpointer pixbuf,
                          G_GNUC_UNUSED GError **error)
{
    g_autoptr(GdkPixbuf) part =
        gdk_pixbuf_new_from_data(pixels, GDK_COLORSPACE_RGB, TRUE, 8, tile->width, tile->height,
                                 4 * tile->width, NULL, NULL);

    gdk_pixbuf_copy_area(part, 0, 0, tile->width, tile->height, pixbuf, tile->x, tile->y);
    return TRUE;
}

/* GIMP's exporters take longer to start than a frame of a film takes to render. */
static gboolean write_png(const FractalPicture *picture, const gchar *part, const gchar *filename,
                          GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf =
        gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, picture->width, picture->height);
    g_autoptr(FractalEngine) engine = engine_start(error);
    g_autoptr(GError) failure = NULL;

    return engine &&
           fractal_render(engine, picture, FRACTAL_PIXELS_U8, copy_tile, pixbuf, NULL, error) &&
           (gdk_pixbuf_save(pixbuf, part, "png", &failure, NULL) ||
            refuse(filename, failure->message, error));
}

static gboolean write_with_gimp(const Design *design, gint width, gint height, const gchar *part,
                                const gchar *filename, GError **error)
{
    gint32 image = NO_ID, layer = NO_ID;

    if (!layer_add_to_new_image(width, height, design, &image, &layer, error))
        return FALSE;

    if (g_str_has_suffix(part, ".gif"))
        gimp_image_convert_indexed(image, GIMP_CONVERT_DITHER_FS, GIMP_CONVERT_PALETTE_GENERATE,
                                   255, FALSE, FALSE, "");

    const gboolean saved = gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, layer, part, part) ||
                           refuse(filename, gimp_get_pdb_error(), error);
    gimp_image_delete(image);
    return saved;
}

gboolean export_design(const Design *design, gint width, gint height, const gchar *filename,
                       GError **error)
{
    /* The name is always the same, so that a job that runs again takes over what a killed one left.
     */
    g_autofree gchar *absolute = g_canonicalize_filename(filename, NULL);
    g_autofree gchar *folder = g_path_get_dirname(absolute);
    g_autofree gchar *base = g_path_get_basename(absolute);
    g_autofree gchar *hidden = g_strconcat(".part-", base, NULL);
    g_autofree gchar *part = g_build_filename(folder, hidden, NULL);
    const FractalPicture picture = {design->recipe, design->palette, width, height};

    if (!fractal_check_size(width, height, error))
        return FALSE;
    if (g_access(folder, W_OK) != 0)
        return refuse(filename, g_strerror(errno), error);

    const gboolean written =
        g_str_has_suffix(base, ".png") && (gdouble)width * height <= MOST_DIRECT_PIXELS
            ? write_png(&picture, part, filename, error)
            : write_with_gimp(design, width, height, part, filename, error);
    const gboolean saved =
        written && (g_rename(part, filename) == 0 || refuse(filename, g_strerror(errno), error));
    if (!saved)
        g_unlink(part);
    return saved;
}
