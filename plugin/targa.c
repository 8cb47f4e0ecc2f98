#include "targa.h"

#include "drawable.h"

#define HEADER_SIZE 18
#define TRUE_COLOR 2
/* Eight bits of alpha, and the top row first. */
#define LAYOUT 0x28

typedef struct {
    FractalOutput *output;
    gint width;
    GError *error;
} Writer;

static void write_tile(const FractalRect *tile, G_GNUC_UNUSED const guint8 *native,
                       G_GNUC_UNUSED gsize pixel_size, const guint8 *rgba, gpointer data)
{
    Writer *writer = data;
    guint8 bgra[FRACTAL_TILE_SIDE][4];

    for (gint y = 0; y < tile->height && !writer->error; y++) {
        const guint64 first = (guint64)(tile->y + y) * (guint64)writer->width + (guint64)tile->x;

        for (gint x = 0; x < tile->width; x++, rgba += 4)
            memcpy(bgra[x], (const guint8[]){rgba[2], rgba[1], rgba[0], rgba[3]}, 4);
        fractal_output_write(writer->output, HEADER_SIZE + 4 * first, bgra, 4 * (gsize)tile->width,
                             &writer->error);
    }
}

gboolean targa_write(gint32 layer, FractalOutput *output, GError **error)
{
    const gint width = gimp_drawable_width(layer), height = gimp_drawable_height(layer);
    const guint8 header[HEADER_SIZE] = {[2] = TRUE_COLOR,
                                        [12] = (guint8)width,
                                        (guint8)(width >> 8),
                                        (guint8)height,
                                        (guint8)(height >> 8),
                                        32,
                                        LAYOUT};
    Writer writer = {output, width, NULL};

    if (MAX(width, height) > G_MAXUINT16) {
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_TOO_LARGE,
                    _("A TGA file cannot be %d x %d: its sides take up to 65535 pixels."), width,
                    height);
        return FALSE;
    }
    if (fractal_output_write(output, 0, header, sizeof header, &writer.error))
        drawable_read(layer, write_tile, &writer);
    if (writer.error)
        g_propagate_error(error, writer.error);
    return writer.error == NULL;
}
