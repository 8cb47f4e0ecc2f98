#include "live.h"

#include "catalog/preview.h"
#include "errand.h"

/* A picture's first frame gets this long, even if it is stale by then. Otherwise a drag would
 * cancel every frame, and nothing new would show until it ended. */
#define GRACE_MILLISECONDS 45

typedef struct {
    Design design;
    gint width, height;
    guint tag;
    gint64 asked_at;
} Wish;

struct Live {
    Errands *errands;
    FractalPreview *preview; /* only the errands' thread touches it */
    LiveFunc func;
    gpointer data;
    Wish wish;
    gboolean wish_is_new, busy, first_step;
    gint64 step_started;
    guint grace_timer;
    gdouble fraction;
};

typedef struct {
    Live *live;
    Wish wish;
    gboolean is_new;
    Shot *shot;
    gdouble fraction;
} Step;

Shot *shot_ref(Shot *shot)
{
    return g_atomic_rc_box_acquire(shot);
}

static void shot_clear(gpointer data)
{
    const Shot *shot = data;

    cairo_surface_destroy(shot->surface);
    fractal_recipe_free(shot->recipe);
}

void shot_unref(Shot *shot)
{
    g_atomic_rc_box_release_full(shot, shot_clear);
}

static cairo_surface_t *to_surface(const FractalFrame *frame)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, frame->width, frame->height);
    guint32 *to = (gpointer)cairo_image_surface_get_data(surface);
    const guint8 *from = frame->pixels;

    for (gsize i = 0, n = (gsize)frame->width * (gsize)frame->height; to && i < n; i++, from += 4) {
        const guint32 alpha = from[3];

        if (alpha == 255)
            to[i] = 0xff000000U | (guint32)from[0] << 16 | (guint32)from[1] << 8 | from[2];
        else
            to[i] = alpha << 24 | (from[0] * alpha + 127) / 255 << 16 |
                    (from[1] * alpha + 127) / 255 << 8 | (from[2] * alpha + 127) / 255;
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

static gboolean take_step(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                          GError **error)
{
    Step *step = request;
    const Wish *wish = &step->wish;
    const FractalPicture picture = {wish->design.recipe, wish->design.palette, wish->width,
                                    wish->height};

    if (!step->live->preview)
        step->live->preview = fractal_preview_new(engine);
    if (step->is_new && !fractal_preview_set_picture(step->live->preview, &picture, error))
        return FALSE;

    g_autoptr(FractalFrame) frame = fractal_preview_step(step->live->preview, cancellable, error);
    if (!frame)
        return FALSE;

    Shot shot = {to_surface(frame), fractal_recipe_copy(picture.recipe),
                 wish->width,       wish->height,
                 frame->scale,      frame->limit,
                 wish->tag,         fractal_preview_is_finished(step->live->preview),
                 wish->asked_at,    frame->is_blank};
    step->shot = g_atomic_rc_box_dup(sizeof shot, &shot);
    step->fraction = frame->fraction;
    return TRUE;
}

static void step_free(gpointer request)
{
    Step *step = request;

    design_clear(&step->wish.design);
    g_clear_pointer(&step->shot, shot_unref);
    g_free(step);
}

static void start_step(Live *live);

static void finish_step(gpointer request, const GError *error, gpointer owner)
{
    const Step *step = request;
    Live *live = owner;
    const gboolean stale = live->wish_is_new || !live->wish.design.recipe;

    live->busy = FALSE;
    g_clear_handle_id(&live->grace_timer, g_source_remove);
    if (!stale)
        live->fraction = step->shot ? step->fraction : 1;
    if (live->wish.design.recipe && (stale || (step->shot && !step->shot->is_last)))
        start_step(live);
    if (step->shot || (!stale && !is_cancellation(error)))
        live->func(step->shot, error, live->data);
}

static void start_step(Live *live)
{
    static const ErrandKind kind = {take_step, finish_step, step_free};
    Step step = {.live = live, .wish = live->wish, .is_new = live->wish_is_new};

    step.wish.design = design_copy(&live->wish.design);
    live->first_step = live->wish_is_new;
    live->wish_is_new = FALSE;
    live->busy = TRUE;
    live->step_started = g_get_monotonic_time();
    errands_start(live->errands, &kind, g_memdup2(&step, sizeof step));
}

static gboolean end_grace(gpointer data)
{
    Live *live = data;

    live->grace_timer = 0;
    errands_cancel(live->errands);
    return G_SOURCE_REMOVE;
}

void live_show(Live *live, const Design *design, gint width, gint height, guint tag)
{
    const gint64 now = g_get_monotonic_time();
    const gint64 grace = GRACE_MILLISECONDS - (now - live->step_started) / G_TIME_SPAN_MILLISECOND;

    design_clear(&live->wish.design);
    live->wish = (Wish){design_copy(design), width, height, tag, now};
    live->wish_is_new = TRUE;
    live->fraction = 0;
    if (!live->busy)
        start_step(live);
    else if (!live->first_step || grace <= 0)
        errands_cancel(live->errands);
    else if (!live->grace_timer)
        live->grace_timer = g_timeout_add((guint)grace, end_grace, live);
}

void live_stop(Live *live)
{
    design_clear(&live->wish.design);
    errands_cancel(live->errands);
}

gdouble live_get_progress(const Live *live)
{
    /* A long step, such as a reference orbit, shows its own progress. */
    const gboolean slow = g_get_monotonic_time() - live->step_started > G_TIME_SPAN_SECOND / 2;

    if (!live->busy)
        return 1;
    return slow ? MIN(errands_get_progress(live->errands), 0.99) : live->fraction;
}

Live *live_new(guint threads, LiveFunc func, gpointer data)
{
    Live *live = g_new0(Live, 1);

    live->errands = errands_new(threads, live);
    live->func = func;
    live->data = data;
    return live;
}

void live_free(Live *live)
{
    errands_free(live->errands);
    g_clear_handle_id(&live->grace_timer, g_source_remove);
    g_clear_pointer(&live->preview, fractal_preview_free);
    design_clear(&live->wish.design);
    g_free(live);
}
