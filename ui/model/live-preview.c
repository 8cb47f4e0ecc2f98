#include "model/live-preview.h"

#include "catalog/preview.h"
#include "model/surface.h"
#include "model/task.h"

/* A picture's first frame gets this long, even if it is stale by then. Otherwise a drag would
 * cancel every frame, and nothing new would show until it ended. */
#define GRACE_MILLISECONDS 45

typedef struct {
    Design design;
    gint width, height;
    guint tag;
    gint64 asked_at;
    gint final_height;
} Request;

struct LivePreview {
    TaskRunner *runner;
    FractalPreview *preview; /* only the runner's thread touches it */
    LivePreviewFunc func;
    gpointer data;
    Request request;
    gboolean request_is_new, busy, first_step;
    gint64 step_started;
    guint grace_timer;
    gdouble fraction;
    gint final_height;
};

typedef struct {
    LivePreview *live;
    Request request;
    gboolean is_new;
    PreviewFrame *frame;
    gdouble fraction;
} Step;

PreviewFrame *preview_frame_ref(PreviewFrame *frame)
{
    return g_atomic_rc_box_acquire(frame);
}

static void preview_frame_clear(gpointer data)
{
    const PreviewFrame *frame = data;

    cairo_surface_destroy(frame->surface);
    fractal_recipe_free(frame->recipe);
}

void preview_frame_unref(PreviewFrame *frame)
{
    g_atomic_rc_box_release_full(frame, preview_frame_clear);
}

static gboolean take_step(gpointer data, FractalEngine *engine, GCancellable *cancellable,
                          GError **error)
{
    Step *step = data;
    const Request *request = &step->request;
    const FractalPicture picture = {request->design.recipe, request->design.palette, request->width,
                                    request->height};

    if (!step->live->preview)
        step->live->preview = fractal_preview_new(engine);
    fractal_preview_set_final_height(step->live->preview, request->final_height);
    if (step->is_new && !fractal_preview_set_picture(step->live->preview, &picture, error))
        return FALSE;

    g_autoptr(FractalFrame) pixels = fractal_preview_step(step->live->preview, cancellable, error);
    if (!pixels)
        return FALSE;

    PreviewFrame frame = {surface_from_rgba(pixels->pixels, pixels->width, pixels->height),
                          fractal_recipe_copy(picture.recipe),
                          request->width,
                          request->height,
                          pixels->scale,
                          pixels->limit,
                          request->tag,
                          fractal_preview_is_finished(step->live->preview),
                          request->asked_at,
                          pixels->is_blank};
    step->frame = g_atomic_rc_box_dup(sizeof frame, &frame);
    step->fraction = pixels->fraction;
    return TRUE;
}

static void step_free(gpointer data)
{
    Step *step = data;

    design_clear(&step->request.design);
    g_clear_pointer(&step->frame, preview_frame_unref);
    g_free(step);
}

static void start_step(LivePreview *live);

static void finish_step(gpointer data, const GError *error, gpointer owner)
{
    const Step *step = data;
    LivePreview *live = owner;
    const gboolean stale = live->request_is_new || !live->request.design.recipe;

    live->busy = FALSE;
    g_clear_handle_id(&live->grace_timer, g_source_remove);
    if (!stale)
        live->fraction = step->frame ? step->fraction : 1;
    if (live->request.design.recipe && (stale || (step->frame && !step->frame->is_last)))
        start_step(live);
    if (step->frame || (!stale && !is_cancellation(error)))
        live->func(step->frame, error, live->data);
}

static void start_step(LivePreview *live)
{
    static const TaskKind kind = {take_step, finish_step, step_free};
    Step step = {.live = live, .request = live->request, .is_new = live->request_is_new};

    step.request.design = design_copy(&live->request.design);
    live->first_step = live->request_is_new;
    live->request_is_new = FALSE;
    live->busy = TRUE;
    live->step_started = g_get_monotonic_time();
    task_runner_start(live->runner, &kind, g_memdup2(&step, sizeof step));
}

static gboolean end_grace(gpointer data)
{
    LivePreview *live = data;

    live->grace_timer = 0;
    task_runner_cancel(live->runner);
    return G_SOURCE_REMOVE;
}

void live_preview_show(LivePreview *live, const Design *design, gint width, gint height, guint tag)
{
    const gint64 now = g_get_monotonic_time();
    const gint64 grace = GRACE_MILLISECONDS - (now - live->step_started) / G_TIME_SPAN_MILLISECOND;

    design_clear(&live->request.design);
    live->request = (Request){design_copy(design), width, height, tag, now, live->final_height};
    live->request_is_new = TRUE;
    live->fraction = 0;
    if (!live->busy)
        start_step(live);
    else if (!live->first_step || grace <= 0)
        task_runner_cancel(live->runner);
    else if (!live->grace_timer)
        live->grace_timer = g_timeout_add((guint)grace, end_grace, live);
}

void live_preview_set_final_height(LivePreview *live, gint height)
{
    live->final_height = height;
}

void live_preview_stop(LivePreview *live)
{
    design_clear(&live->request.design);
    task_runner_cancel(live->runner);
}

gdouble live_preview_get_progress(const LivePreview *live)
{
    /* A long step, such as a reference orbit, shows its own progress. */
    const gboolean slow = g_get_monotonic_time() - live->step_started > G_TIME_SPAN_SECOND / 2;

    if (!live->busy)
        return 1;
    return slow ? MIN(task_runner_get_progress(live->runner), 0.99) : live->fraction;
}

LivePreview *live_preview_new(guint threads, LivePreviewFunc func, gpointer data)
{
    LivePreview *live = g_new0(LivePreview, 1);

    live->runner = task_runner_new(threads, live);
    live->func = func;
    live->data = data;
    return live;
}

void live_preview_free(LivePreview *live)
{
    task_runner_free(live->runner);
    g_clear_handle_id(&live->grace_timer, g_source_remove);
    g_clear_pointer(&live->preview, fractal_preview_free);
    design_clear(&live->request.design);
    g_free(live);
}
