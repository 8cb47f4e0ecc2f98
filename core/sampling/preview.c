/* The progressive preview. It alternates the renderer's search (scene.h) with frames, and chooses
 * each frame's resolution from the measured time per sample. */
#include "sampling/preview.h"

#include "sampling/pass.h"
#include "sampling/probe.h"

#include <math.h>

/* The time allowed for the first frame, in microseconds, and the factor by which each later frame
 * may take longer than the one before. */
#define FIRST_FRAME_TIME 20000.0
#define PATIENCE_GROWTH 6
#define COARSEST_SCALE 12
/* A coarse frame has few pixels, so its tiles are small, to keep every thread busy. */
#define COARSE_TILE_SIDE 48
/* Every sample is kept, so a finer grid would take too much memory. */
#define MOST_ANTIALIAS 3
/* If the search's coverage has risen by more than this since the shown frame, the next frame is an
 * improvement even if it is coarser. */
#define GREAT_CHANGE 0.1

/* A frame's samples. */
typedef struct {
    FractalPass pass;
    gsize tiles;
    gdouble coverage;
} Level;

/* The state of a preview. While the search goes on, frames show what it has found so far. */
typedef struct {
    const FractalSceneClass *class;
    FractalSearch *search;
    FractalScene *scene;       /* NULL when the search has moved on, and a new scene is due */
    FractalScene *shown_scene; /* the shown frame's scene, which may be out of date */
    Level shown, next;         /* next has tile memories only while it is being painted */
    gdouble search_time, time_per_sample, patience;
    gdouble fraction;
} Preview;

static gboolean is_searching(const Preview *preview)
{
    return !preview->search->is_done;
}

static gdouble get_coverage(const Preview *preview)
{
    return preview->search->coverage;
}

static void level_clear(Level *level)
{
    for (gsize i = 0; i < level->tiles; i++)
        fractal_tile_memory_clear(&level->pass.memories[i]);
    g_free(level->pass.memories);
    *level = (Level){0};
}

static gint find_coarsest(const Preview *preview, gdouble coverage)
{
    const Level *shown = &preview->shown;

    if (shown->tiles == 0 || shown->coverage == 0 || coverage > shown->coverage + GREAT_CHANGE)
        return preview->scene == preview->shown_scene ? shown->pass.scale / 2 : COARSEST_SCALE;
    return shown->pass.scale / (preview->scene == preview->shown_scene ? 2 : 1);
}

static Level level_new(const Preview *preview, const FractalRequest *request)
{
    const gboolean is_final = !is_searching(preview);
    const gdouble share = get_coverage(preview);
    const gdouble time = preview->time_per_sample * request->width * request->height;
    const gint scale = share == 0 && !is_final ? COARSEST_SCALE
                                               : (gint)CLAMP(ceil(sqrt(time / preview->patience)),
                                                             1, find_coarsest(preview, share));
    const gint side = scale > 1 ? COARSE_TILE_SIDE : FRACTAL_TILE_SIDE;
    const guint antialias =
        scale == 1 && is_final ? fractal_scene_get_antialias(preview->class, request)->side : 1;
    const gsize tiles = (gsize)fractal_divide_up(request->width, scale * side) *
                        (gsize)fractal_divide_up(request->height, scale * side);

    return (Level){
        {scale, side, MIN(antialias, MOST_ANTIALIAS), FALSE, g_new0(FractalTileMemory, tiles)},
        tiles,
        share};
}

gpointer fractal_sampling_open_preview(const FractalSceneClass *class,
                                       const FractalRequest *request, GError **error)
{
    FractalSearch *search = class->new_search(request, error);

    if (!search)
        return NULL;

    Preview *preview = g_new(Preview, 1);
    *preview = (Preview){class, search, .patience = FIRST_FRAME_TIME};
    return preview;
}

/* Searches for as long as a frame may take, or until there is something new to show. */
static gboolean search_on(Preview *preview, const FractalJob *job, GError **error)
{
    if (preview->shown.tiles == 0 && get_coverage(preview) > 0)
        return TRUE;
    for (gdouble spent = 0; is_searching(preview);) {
        const gint64 start = g_get_monotonic_time();

        if (!preview->class->step_search(preview->search, job, error))
            return FALSE;

        const gdouble time = (gdouble)(g_get_monotonic_time() - start);
        const gboolean is_news = preview->shown.tiles == 0 || get_coverage(preview) > 0;
        preview->search_time += time;
        spent += time;
        /* The next round will take longer than this one. */
        if (is_news && spent + 2 * time > preview->patience)
            break;
    }
    return TRUE;
}

static gboolean renew_scene(Preview *preview, const FractalJob *job, const FractalRequest *request,
                            GError **error)
{
    if (!search_on(preview, job, error))
        return FALSE;

    const gint64 start = g_get_monotonic_time();
    preview->scene = preview->class->new_scene(job, request, preview->search, error);
    /* The search and the scene together have sampled one probe, which gives a first estimate. */
    preview->time_per_sample = (preview->search_time + (gdouble)(g_get_monotonic_time() - start)) /
                               FRACTAL_PROBE_POINTS * (1 + preview->class->extra_cost);
    return preview->scene != NULL;
}

static gboolean paint(const Preview *preview, const FractalScene *scene, const FractalJob *job,
                      const FractalRequest *request, const FractalPass *pass, FractalFrame *frame,
                      GError **error)
{
    const FractalSink sink = fractal_request_start_frame(request, pass->scale, frame);

    frame->limit = scene->limit;
    return fractal_pass_paint(pass, preview->class, scene, job, request, &sink, error);
}

static gboolean sharpen(Preview *preview, const FractalJob *job, const FractalRequest *request,
                        FractalFrame *frame, GError **error)
{
    if (!preview->scene && !renew_scene(preview, job, request, error))
        return FALSE;

    const gint64 start = g_get_monotonic_time();
    if (preview->next.tiles == 0)
        preview->next = level_new(preview, request);
    if (!paint(preview, preview->scene, job, request, &preview->next.pass, frame, error))
        return FALSE;
    preview->time_per_sample =
        (gdouble)(g_get_monotonic_time() - start) / frame->width / frame->height;
    preview->patience *= preview->next.coverage > 0 ? PATIENCE_GROWTH : 1;
    level_clear(&preview->shown);
    preview->shown = preview->next;
    preview->next = (Level){0};
    if (preview->shown_scene != preview->scene)
        g_clear_pointer(&preview->shown_scene, preview->class->free_scene);
    preview->shown_scene = preview->scene;
    if (is_searching(preview))
        preview->scene = NULL;
    return TRUE;
}

static gboolean smoothen(Preview *preview, const FractalJob *job, const FractalRequest *request,
                         FractalFrame *frame, GError **error)
{
    FractalPass pass = preview->shown.pass;

    pass.may_refine = TRUE;
    if (!paint(preview, preview->scene, job, request, &pass, frame, error))
        return FALSE;
    preview->shown.pass = pass;
    return TRUE;
}

static gboolean improve(Preview *preview, const FractalJob *job, const FractalRequest *request,
                        FractalFrame *frame, GError **error)
{
    const FractalPass *shown = &preview->shown.pass;
    const gboolean is_sharp = preview->scene == preview->shown_scene && shown->scale == 1;

    if (!(is_sharp ? smoothen : sharpen)(preview, job, request, frame, error))
        return FALSE;
    if (!preview->scene)
        preview->fraction += 1e-4;
    else if (shown->scale == 1 && (shown->antialias == 1 || shown->may_refine))
        preview->fraction = 1;
    else
        preview->fraction = 0.4 / (shown->scale * shown->scale);
    return TRUE;
}

gboolean fractal_sampling_step_preview(gpointer state, const FractalJob *job,
                                       const FractalRequest *request, gboolean advance,
                                       FractalFrame *frame, GError **error)
{
    Preview *preview = state;

    if (advance ? !improve(preview, job, request, frame, error)
                : !paint(preview, preview->shown_scene, job, request, &preview->shown.pass, frame,
                         error))
        return FALSE;
    frame->fraction = preview->fraction;
    frame->is_blank = preview->scene != preview->shown_scene && preview->shown.coverage == 0;
    return TRUE;
}

void fractal_sampling_close_preview(gpointer state)
{
    Preview *preview = state;

    level_clear(&preview->shown);
    level_clear(&preview->next);
    if (preview->scene != preview->shown_scene)
        g_clear_pointer(&preview->scene, preview->class->free_scene);
    g_clear_pointer(&preview->shown_scene, preview->class->free_scene);
    preview->class->free_search(preview->search);
    g_free(preview);
}
