/* A small picture in bounded time, whatever its recipe asks for. */
#include "base/errors.h"
#include "catalog/preview.h"
#include "catalog/recipe.h"

/* Caps on quality. More samples would not show in a thumbnail. */
#define MOST_SAMPLES 300000
#define MOST_ANTIALIAS 3

typedef struct {
    GCancellable *own, *callers;
    gint64 deadline;
} Timer;

static void check_time(G_GNUC_UNUSED gdouble fraction, gpointer data)
{
    const Timer *timer = data;

    if (g_get_monotonic_time() > timer->deadline || g_cancellable_is_cancelled(timer->callers))
        g_cancellable_cancel(timer->own);
}

static FractalFrame *render_whole(FractalEngine *engine, const FractalPicture *picture,
                                  GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalFrame) frame = g_new0(FractalFrame, 1);
    const FractalSink sink = fractal_frame_start(frame, picture->width, picture->height, 1, FALSE);

    return fractal_render(engine, picture, sink.format, sink.func, sink.data, cancellable, error)
               ? g_steal_pointer(&frame)
               : NULL;
}

/* The last frame that a preview finishes before it is cancelled; NULL if there is none. */
static FractalFrame *render_roughly(FractalEngine *engine, const FractalPicture *picture,
                                    GCancellable *cancellable)
{
    g_autoptr(FractalPreview) preview = fractal_preview_new(engine);
    FractalFrame *best = NULL, *next = NULL;

    fractal_preview_set_picture(preview, picture, NULL);
    while (!fractal_preview_is_finished(preview) &&
           (next = fractal_preview_step(preview, cancellable, NULL))) {
        g_clear_pointer(&best, fractal_frame_free);
        best = next;
    }
    return best;
}

static FractalFrame *enlarge(const FractalFrame *coarse, const FractalPicture *picture)
{
    FractalFrame *frame = g_new0(FractalFrame, 1);
    const gsize scale = (gsize)coarse->scale;

    fractal_frame_start(frame, picture->width, picture->height, 1, FALSE);
    for (gsize y = 0, width = (gsize)frame->width; y < (gsize)frame->height; y++)
        for (gsize x = 0; x < width; x++)
            memcpy(frame->pixels + 4 * (y * width + x),
                   coarse->pixels + 4 * (y / scale * (gsize)coarse->width + x / scale), 4);
    return frame;
}

static FractalFrame *render_in_time(FractalEngine *engine, const FractalPicture *picture,
                                    Timer *timer, gint64 microseconds, GError **error)
{
    g_autoptr(GError) failure = NULL;

    timer->deadline = g_get_monotonic_time() + microseconds / 2;
    FractalFrame *frame = render_whole(engine, picture, timer->own, &failure);
    if (frame || g_cancellable_set_error_if_cancelled(timer->callers, error))
        return frame;
    if (!g_cancellable_is_cancelled(timer->own)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    g_cancellable_reset(timer->own);
    timer->deadline += microseconds / 2;

    g_autoptr(FractalFrame) coarse = render_roughly(engine, picture, timer->own);
    if (coarse && !coarse->is_blank)
        return enlarge(coarse, picture);
    fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("This picture takes too long for a thumbnail"));
    return NULL;
}

static void limit_key(FractalRecipe *recipe, const gchar *key, gdouble most)
{
    if (!(fractal_recipe_get_number(recipe, key) <= most))
        fractal_recipe_set_number(recipe, key, most, NULL);
}

FractalFrame *fractal_render_thumbnail(FractalEngine *engine, const FractalPicture *picture,
                                       gdouble seconds, GCancellable *cancellable, GError **error)
{
    g_autoptr(FractalRecipe) recipe = fractal_recipe_copy(picture->recipe);
    g_autoptr(GCancellable) own = g_cancellable_new();
    const FractalPicture modest = {recipe, picture->palette, picture->width, picture->height};
    const FractalProgressFunc progress = engine->progress;
    gpointer progress_data = engine->progress_data;
    Timer timer = {own, cancellable, 0};

    if (!fractal_check_size(picture->width, picture->height, error))
        return NULL;
    limit_key(recipe, "samples", MAX(MOST_SAMPLES, 40.0 * picture->width * picture->height));
    limit_key(recipe, "antialias", MOST_ANTIALIAS);
    fractal_engine_set_progress(engine, check_time, &timer);

    FractalFrame *frame =
        render_in_time(engine, &modest, &timer, (gint64)(seconds * G_USEC_PER_SEC), error);
    fractal_engine_set_progress(engine, progress, progress_data);
    return frame;
}
