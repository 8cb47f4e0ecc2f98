#include "catalog/render.h"

#include "base/errors.h"

static gboolean check_region(const FractalRect *region, const FractalPicture *picture,
                             GError **error)
{
    return fractal_check_number("x", region->x, 0, picture->width - 1, error) &&
           fractal_check_number("y", region->y, 0, picture->height - 1, error) &&
           fractal_check_number("width", region->width, 1, picture->width - region->x, error) &&
           fractal_check_number("height", region->height, 1, picture->height - region->y, error);
}

gboolean fractal_rendering_paint(gpointer data, const FractalSink *sink, GError **error)
{
    const FractalRendering *rendering = data;
    FractalSink own = *sink;
    FractalRequest request;

    if (!fractal_request_init(&request, rendering->picture, error))
        return FALSE;

    g_autoptr(FractalPalette) palette = request.palette =
        fractal_picture_get_palette(rendering->picture, error);
    own.dither = request.dither;
    request.parts = rendering->parts;
    return palette && fractal_recipe_get_renderer(rendering->picture->recipe)
                          ->paint(&rendering->job, &request, &own, error);
}

gboolean fractal_rendering_measure(gpointer data, const FractalSink *sink, GError **error)
{
    const FractalRendering *rendering = data;
    FractalRequest request;

    if (!fractal_request_init(&request, rendering->picture, error))
        return FALSE;
    request.parts = rendering->parts;
    return fractal_recipe_get_renderer(rendering->picture->recipe)
        ->measure(&rendering->job, &request, sink, error);
}

gboolean fractal_render_region(FractalEngine *engine, const FractalPicture *picture,
                               const FractalRect *region, FractalPixelFormat format,
                               FractalTileFunc func, gpointer data, GCancellable *cancellable,
                               GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe && region && func, FALSE);
    g_return_val_if_fail(fractal_pixel_type(format) <= FRACTAL_PIXELS_FLOAT, FALSE);

    FractalRendering rendering = {{engine, cancellable, 0, 1}, picture, NULL};
    const FractalSink sink = {func, data, format, .region = region};

    return fractal_check_size(picture->width, picture->height, error) &&
           check_region(region, picture, error) &&
           fractal_rendering_paint(&rendering, &sink, error);
}

gboolean fractal_render(FractalEngine *engine, const FractalPicture *picture,
                        FractalPixelFormat format, FractalTileFunc func, gpointer data,
                        GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(picture, FALSE);

    const FractalRect whole = {0, 0, picture->width, picture->height};
    return fractal_render_region(engine, picture, &whole, format, func, data, cancellable, error);
}
