/* Prepares a picture with its renderer, and paints regions of it. */
#include "catalog/render.h"

#include "base/errors.h"

/* The share of the progress bar that preparing takes. */
#define USUAL_PREPARATION 0.15
#define WHOLE_PREPARATION 0.95

struct FractalPreparedPicture {
    FractalRecipe *recipe; /* it holds the request's settings */
    FractalRequest request;
    gpointer state; /* the renderer's */
};

static gboolean check_region(const FractalRect *region, gint width, gint height, GError **error)
{
    return fractal_check_number("x", region->x, 0, width - 1, error) &&
           fractal_check_number("y", region->y, 0, height - 1, error) &&
           fractal_check_number("width", region->width, 1, width - region->x, error) &&
           fractal_check_number("height", region->height, 1, height - region->y, error);
}

void fractal_prepared_picture_free(FractalPreparedPicture *prepared)
{
    if (prepared->state)
        fractal_recipe_get_renderer(prepared->recipe)->release(prepared->state);
    g_clear_pointer(&prepared->request.palette, fractal_palette_unref);
    fractal_recipe_free(prepared->recipe);
    g_free(prepared);
}

static FractalPreparedPicture *prepare(const FractalJob *job, const FractalPicture *picture,
                                       const FractalRecordSource *parts, GError **error)
{
    g_autoptr(FractalPreparedPicture) prepared = g_new0(FractalPreparedPicture, 1);
    FractalRequest *request = &prepared->request;

    prepared->recipe = fractal_recipe_copy(picture->recipe);
    if (!fractal_request_init(
            request, &(FractalPicture){prepared->recipe, NULL, picture->width, picture->height},
            error))
        return NULL;
    request->parts = parts;
    request->palette = fractal_picture_get_palette(picture, error);
    if (request->palette)
        prepared->state =
            fractal_recipe_get_renderer(prepared->recipe)->prepare(job, request, error);
    return prepared->state ? g_steal_pointer(&prepared) : NULL;
}

static gboolean paint(const FractalPreparedPicture *prepared, const FractalJob *job,
                      const FractalSink *sink, GError **error)
{
    FractalSink own = *sink;

    own.dither = prepared->request.dither;
    return fractal_recipe_get_renderer(prepared->recipe)->paint(prepared->state, job, &own, error);
}

gboolean fractal_recipe_is_drawn_whole(const FractalRecipe *recipe)
{
    return fractal_recipe_get_renderer(recipe)->is_drawn_whole;
}

gdouble fractal_recipe_get_preparation_share(const FractalRecipe *recipe)
{
    return fractal_recipe_is_drawn_whole(recipe) ? WHOLE_PREPARATION : USUAL_PREPARATION;
}

gboolean fractal_rendering_paint(gpointer data, const FractalSink *sink, GError **error)
{
    const FractalRendering *rendering = data;
    const gdouble share = fractal_recipe_get_preparation_share(rendering->picture->recipe);
    const FractalJob first = fractal_job_part(&rendering->job, 0, share);
    const FractalJob rest = fractal_job_part(&rendering->job, share, 1);
    g_autoptr(FractalPreparedPicture) prepared =
        prepare(&first, rendering->picture, rendering->parts, error);

    return prepared && paint(prepared, &rest, sink, error);
}

FractalPreparedPicture *fractal_prepare(FractalEngine *engine, const FractalPicture *picture,
                                        GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe, NULL);

    return prepare(&(FractalJob){engine, cancellable, 0, 1}, picture, NULL, error);
}

gboolean fractal_render_prepared(FractalEngine *engine, const FractalPreparedPicture *prepared,
                                 const FractalRect *region, FractalPixelFormat format,
                                 FractalTileFunc func, gpointer data, GCancellable *cancellable,
                                 GError **error)
{
    g_return_val_if_fail(engine && prepared && func, FALSE);
    g_return_val_if_fail(fractal_pixel_type(format) <= FRACTAL_PIXELS_FLOAT, FALSE);

    const FractalRequest *request = &prepared->request;

    return (!region || check_region(region, request->width, request->height, error)) &&
           paint(prepared, &(FractalJob){engine, cancellable, 0, 1},
                 &(FractalSink){func, data, format, .region = region}, error);
}

gboolean fractal_rendering_measure(gpointer data, const FractalSink *sink, GError **error)
{
    const FractalRendering *rendering = data;
    FractalRequest request;

    if (!fractal_request_init(&request, rendering->picture, error))
        return FALSE;

    /* Few types' numbers depend on the palette, so it is no error if there is none. */
    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(rendering->picture, NULL);
    request.palette = palette;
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
           check_region(region, picture->width, picture->height, error) &&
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
