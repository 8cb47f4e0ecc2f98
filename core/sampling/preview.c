#include "sampling/preview.h"

#include "catalog/recipe.h"
#include "escape/scene.h"
#include "escape/survey.h"

#include <math.h>

/* In microseconds. Each frame may take so many times longer than the one before. */
#define FIRST_FRAME_TIME 20000.0
#define PATIENCE_GROWTH 6
#define COARSEST_SCALE 12
/* A coarse frame is small, and must still keep every thread busy. */
#define COARSE_TILE_SIDE 48
/* Every sample is kept, so a finer grid would take too much memory. */
#define MOST_ANTIALIAS 3
/* Once a higher limit has won this share of the picture, even a coarser frame is a better one. */
#define GREAT_CHANGE 0.1

/* A frame's samples. */
typedef struct {
    FractalPass pass;
    gsize tiles;
    gdouble escaped_share;
} Level;

/* While the search for the limit goes on, frames show the view at the limit that it has reached. */
typedef struct {
    FractalSearch *search;
    FractalScene *scene;       /* NULL once the search has overtaken it */
    FractalScene *shown_scene; /* the same, or the one that was overtaken */
    Level shown, next;         /* the next one has memories while it is under way */
    gdouble search_time, time_per_sample, patience;
    gdouble fraction;
} Preview;

static void level_clear(Level *level)
{
    for (gsize i = 0; i < level->tiles; i++)
        fractal_tile_memory_clear(&level->pass.memories[i]);
    g_free(level->pass.memories);
    *level = (Level){0};
}

static gint find_coarsest(const Preview *preview, gdouble escaped_share)
{
    const Level *shown = &preview->shown;

    if (shown->tiles == 0 || shown->escaped_share == 0 ||
        escaped_share > shown->escaped_share + GREAT_CHANGE)
        return preview->scene == preview->shown_scene ? shown->pass.scale / 2 : COARSEST_SCALE;
    return shown->pass.scale / (preview->scene == preview->shown_scene ? 2 : 1);
}

static Level level_new(const Preview *preview, const FractalPicture *picture)
{
    const gboolean is_final = fractal_search_is_done(preview->search);
    const gdouble share = fractal_search_get_escaped_share(preview->search);
    const gdouble time = preview->time_per_sample * picture->width * picture->height;
    const gint scale = share == 0 && !is_final ? COARSEST_SCALE
                                               : (gint)CLAMP(ceil(sqrt(time / preview->patience)),
                                                             1, find_coarsest(preview, share));
    const gint side = scale > 1 ? COARSE_TILE_SIDE : FRACTAL_TILE_SIDE;
    const guint antialias =
        scale == 1 && is_final ? fractal_recipe_get_uint(picture->recipe, "antialias") : 1;
    const gsize tiles = (gsize)fractal_divide_up(picture->width, scale * side) *
                        (gsize)fractal_divide_up(picture->height, scale * side);

    return (Level){
        {scale, side, MIN(antialias, MOST_ANTIALIAS), FALSE, g_new0(FractalTileMemory, tiles)},
        tiles,
        share};
}

gpointer fractal_escape_preview_open(G_GNUC_UNUSED const FractalJob *job,
                                     const FractalPicture *picture, GError **error)
{
    if (!fractal_scene_check(picture->recipe, error))
        return NULL;

    Preview *preview = g_new0(Preview, 1);
    preview->search = fractal_search_new(picture, TRUE, TRUE);
    preview->patience = FIRST_FRAME_TIME;
    return preview;
}

/* Searches for as long as a frame may take, or until there is something new to show. */
static gboolean search_on(Preview *preview, const FractalJob *job, GError **error)
{
    FractalSearch *search = preview->search;

    for (gdouble spent = 0; !fractal_search_is_done(search);) {
        const gint64 start = g_get_monotonic_time();

        if (!fractal_search_step(search, job, error))
            return FALSE;

        const gdouble time = (gdouble)(g_get_monotonic_time() - start);
        const gboolean is_news =
            preview->shown.tiles == 0 || fractal_search_get_escaped_share(search) > 0;
        preview->search_time += time;
        spent += time;
        /* The next round will take longer than this one. */
        if (is_news && spent + 2 * time > preview->patience)
            break;
    }
    return TRUE;
}

static gboolean renew_scene(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                            GError **error)
{
    if (!search_on(preview, job, error))
        return FALSE;
    preview->scene = fractal_scene_new_from_probe(
        job, picture, TRUE, fractal_search_get_probe(preview->search, TRUE), error);
    preview->time_per_sample = preview->search_time / FRACTAL_SURVEY_POINTS;
    return preview->scene != NULL;
}

static gboolean paint(const FractalScene *scene, const FractalJob *job,
                      const FractalPicture *picture, const FractalPass *pass, FractalFrame *frame,
                      GError **error)
{
    const FractalSink sink = fractal_frame_start(frame, picture, pass->scale);

    frame->limit = scene->sampler->iteration.limit;
    return fractal_scene_paint(scene, job, picture, pass, &sink, error);
}

static gboolean sharpen(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                        FractalFrame *frame, GError **error)
{
    if (!preview->scene && !renew_scene(preview, job, picture, error))
        return FALSE;

    const gint64 start = g_get_monotonic_time();
    if (preview->next.tiles == 0)
        preview->next = level_new(preview, picture);
    if (!paint(preview->scene, job, picture, &preview->next.pass, frame, error))
        return FALSE;
    preview->time_per_sample =
        (gdouble)(g_get_monotonic_time() - start) / frame->width / frame->height;
    preview->patience *= preview->next.escaped_share > 0 ? PATIENCE_GROWTH : 1;
    level_clear(&preview->shown);
    preview->shown = preview->next;
    preview->next = (Level){0};
    if (preview->shown_scene != preview->scene)
        g_clear_pointer(&preview->shown_scene, fractal_scene_free);
    preview->shown_scene = preview->scene;
    if (!fractal_search_is_done(preview->search))
        preview->scene = NULL;
    return TRUE;
}

static gboolean smoothen(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                         FractalFrame *frame, GError **error)
{
    FractalPass pass = preview->shown.pass;

    pass.may_refine = TRUE;
    if (!paint(preview->scene, job, picture, &pass, frame, error))
        return FALSE;
    preview->shown.pass = pass;
    return TRUE;
}

static gboolean improve(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                        FractalFrame *frame, GError **error)
{
    const FractalPass *shown = &preview->shown.pass;
    const gboolean is_sharp = preview->scene == preview->shown_scene && shown->scale == 1;

    if (!(is_sharp ? smoothen : sharpen)(preview, job, picture, frame, error))
        return FALSE;
    if (!preview->scene)
        preview->fraction += 1e-4;
    else if (shown->scale == 1 && (shown->antialias == 1 || shown->may_refine))
        preview->fraction = 1;
    else
        preview->fraction = 0.4 / (shown->scale * shown->scale);
    return TRUE;
}

gboolean fractal_escape_preview_step(gpointer state, const FractalJob *job,
                                     const FractalPicture *picture, gboolean advance,
                                     FractalFrame *frame, GError **error)
{
    Preview *preview = state;

    if (advance ? !improve(preview, job, picture, frame, error)
                : !paint(preview->shown_scene, job, picture, &preview->shown.pass, frame, error))
        return FALSE;
    frame->fraction = preview->fraction;
    frame->is_blank = preview->scene != preview->shown_scene && preview->shown.escaped_share == 0;
    return TRUE;
}

void fractal_escape_preview_close(gpointer state)
{
    Preview *preview = state;

    level_clear(&preview->shown);
    level_clear(&preview->next);
    if (preview->scene != preview->shown_scene)
        g_clear_pointer(&preview->scene, fractal_scene_free);
    g_clear_pointer(&preview->shown_scene, fractal_scene_free);
    fractal_search_free(preview->search);
    g_free(preview);
}
