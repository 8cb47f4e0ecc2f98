#include "stream.h"

#include <stdio.h>

/* Their shares of the luma in BT.709. */
#define RED 0.2126f
#define BLUE 0.0722f

typedef struct {
    guint8 *bytes; /* Y, then Cb, then Cr */
    gsize width, area;
} Planes;

static void convert_row(const guint8 *restrict rgba, gsize n, guint8 *restrict luma,
                        guint8 *restrict blue, guint8 *restrict red)
{
    for (gsize i = 0; i < n; i++) {
        const gfloat alpha = (gfloat)rgba[4 * i + 3] * (1.0f / (255 * 255));
        const gfloat r = (gfloat)rgba[4 * i] * alpha, g = (gfloat)rgba[4 * i + 1] * alpha,
                     b = (gfloat)rgba[4 * i + 2] * alpha;
        const gfloat y = RED * r + (1 - RED - BLUE) * g + BLUE * b;

        luma[i] = (guint8)(16.5f + 219 * y);
        blue[i] = (guint8)(128.5f + 112 / (1 - BLUE) * (b - y));
        red[i] = (guint8)(128.5f + 112 / (1 - RED) * (r - y));
    }
}

static gboolean place_tile(const FractalRect *tile, gconstpointer pixels, gpointer data,
                           G_GNUC_UNUSED GError **error)
{
    const Planes *planes = data;
    const gsize width = (gsize)tile->width;

    for (gsize y = 0; y < (gsize)tile->height; y++) {
        guint8 *luma = planes->bytes + ((gsize)tile->y + y) * planes->width + (gsize)tile->x;

        convert_row((const guint8 *)pixels + 4 * y * width, width, luma, luma + planes->area,
                    luma + 2 * planes->area);
    }
    return TRUE;
}

void stream_start(const Call *call)
{
    (void)printf("YUV4MPEG2 W%d H%d F%u:1 Ip A1:1 C444 XCOLORRANGE=LIMITED\n", call->width,
                 call->height, call->rate);
}

gboolean stream_add_frame(const Work *work, FractalFilm *film, guint frame, GError **error)
{
    const gsize width = (gsize)work->call->width, area = width * (gsize)work->call->height;
    g_autofree guint8 *bytes = g_try_malloc(3 * area);
    Planes planes = {bytes, width, area};

    if (!bytes) {
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_TOO_LARGE,
                            _("A frame of that size does not fit in memory."));
        return FALSE;
    }
    if (!fractal_film_render(work->engine, film, frame, FRACTAL_PIXELS_U8, place_tile, &planes,
                             work->cancellable, error))
        return FALSE;
    (void)fputs("FRAME\n", stdout);
    (void)fwrite(bytes, area, 3, stdout);
    return flush_output(error);
}
