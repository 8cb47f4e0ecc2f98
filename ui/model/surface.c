#include "model/surface.h"

static gsize count_pixels(cairo_surface_t *surface)
{
    cairo_surface_flush(surface);
    return (gsize)cairo_image_surface_get_width(surface) *
           (gsize)cairo_image_surface_get_height(surface);
}

cairo_surface_t *surface_from_rgba(const guint8 *rgba, gint width, gint height)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint32 *to = (gpointer)cairo_image_surface_get_data(surface);

    for (gsize i = 0, n = count_pixels(surface); i < n; i++, rgba += 4) {
        const guint32 alpha = rgba[3];

        if (alpha == 255)
            to[i] = 0xff000000U | (guint32)rgba[0] << 16 | (guint32)rgba[1] << 8 | rgba[2];
        else
            to[i] = alpha << 24 | (rgba[0] * alpha + 127) / 255 << 16 |
                    (rgba[1] * alpha + 127) / 255 << 8 | (rgba[2] * alpha + 127) / 255;
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

guint8 *surface_to_rgba(cairo_surface_t *surface)
{
    const gsize n = count_pixels(surface);
    const guint32 *from = (gconstpointer)cairo_image_surface_get_data(surface);
    guint8 *rgba = g_malloc(4 * n);

    for (gsize i = 0; i < n; i++) {
        const guint32 alpha = from[i] >> 24;

        for (guint c = 0; c < 3; c++) {
            const guint32 value = from[i] >> (16 - 8 * c) & 0xff;

            rgba[4 * i + c] =
                (guint8)(alpha % 255 == 0 ? value : (255 * value + alpha / 2) / alpha);
        }
        rgba[4 * i + 3] = (guint8)alpha;
    }
    return rgba;
}

gboolean surface_is_opaque(cairo_surface_t *surface)
{
    const gsize n = count_pixels(surface);
    const guint32 *pixels = (gconstpointer)cairo_image_surface_get_data(surface);
    guint32 all = G_MAXUINT32;

    for (gsize i = 0; i < n; i++)
        all &= pixels[i];
    return all >> 24 == 0xff;
}
