/* Allocates frames, and copies rendered tiles into them. */
#include "picture/frame.h"

static gboolean place_tile(const FractalRect *tile, gconstpointer pixels, gpointer data,
                           G_GNUC_UNUSED GError **error)
{
    const FractalFrame *frame = data;

    fractal_tile_place(tile, pixels, 4, frame->pixels, frame->width);
    return TRUE;
}

FractalSink fractal_frame_start(FractalFrame *frame, gint width, gint height, gint scale,
                                gboolean dither)
{
    frame->scale = scale;
    frame->width = fractal_divide_up(width, scale);
    frame->height = fractal_divide_up(height, scale);
    frame->pixels = g_malloc_n((gsize)frame->width * (gsize)frame->height, 4);
    return (FractalSink){place_tile, frame, FRACTAL_PIXELS_U8, .dither = dither};
}

void fractal_frame_free(FractalFrame *frame)
{
    g_free(frame->pixels);
    g_free(frame);
}
