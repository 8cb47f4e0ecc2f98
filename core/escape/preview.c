#include "escape/preview.h"

#include "escape/probe.h"
#include "escape/scene.h"
#include "recipe/recipe.h"

#include <math.h>

/* In microseconds. Each frame may take so many times longer than the one before. */
#define FIRST_FRAME_TIME 20000.0
#define PATIENCE_GROWTH 6
#define COARSEST_SCALE 12
/* A coarse frame is small, and must still keep every thread busy. */
#define COARSE_TILE_SIDE 48
/* Every sample is kept, so a finer grid would take too much memory. */
#define MOST_ANTIALIAS 3

typedef struct {
    FractalPass pass;
    gsize tiles;
} Level;

typedef struct {
    FractalScene *scene;
    Level shown, next; /* the next one has memories while it is under way */
    gdouble time_per_sample, patience;
} Preview;

static void level_clear(Level *level)
{
    for (gsize i = 0; i < level->tiles; i++)
        fractal_tile_memory_clear(&level->pass.memories[i]);
    g_free(level->pass.memories);
    *level = (Level){0};
}

static Level level_new(const Preview *preview, const FractalPicture *picture)
{
    const gdouble time = preview->time_per_sample * picture->width * picture->height;
    const gint coarsest = preview->shown.tiles ? preview->shown.pass.scale / 2 : COARSEST_SCALE;
    const gint scale = (gint)CLAMP(ceil(sqrt(time / preview->patience)), 1, coarsest);
    const gint side = scale > 1 ? COARSE_TILE_SIDE : FRACTAL_TILE_SIDE;
    const guint antialias = fractal_recipe_get_uint(picture->recipe, "antialias");
    const gsize tiles = (gsize)fractal_divide_up(picture->width, scale * side) *
                        (gsize)fractal_divide_up(picture->height, scale * side);

    return (Level){{scale, side, scale > 1 ? 1 : MIN(antialias, MOST_ANTIALIAS), FALSE,
                    g_new0(FractalTileMemory, tiles)},
                   tiles};
}

gpointer fractal_escape_preview_open(const FractalJob *job, const FractalPicture *picture,
                                     GError **error)
{
    const gint64 start = g_get_monotonic_time();
    FractalScene *scene = fractal_scene_new(job, picture, FRACTAL_SCENE_ANY_COLORS, error);

    if (!scene)
        return NULL;

    Preview *preview = g_new0(Preview, 1);
    preview->scene = scene;
    preview->time_per_sample = (gdouble)(g_get_monotonic_time() - start) / FRACTAL_PROBE_POINTS;
    preview->patience = FIRST_FRAME_TIME;
    return preview;
}

static gboolean paint(const Preview *preview, const FractalJob *job, const FractalPicture *picture,
                      const FractalPass *pass, FractalFrame *frame, GError **error)
{
    const FractalSink sink = fractal_frame_start(frame, picture, pass->scale);

    frame->limit = preview->scene->sampler->iteration.limit;
    return fractal_scene_paint(preview->scene, job, picture, pass, &sink, error);
}

static gboolean sharpen(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                        FractalFrame *frame, GError **error)
{
    const gint64 start = g_get_monotonic_time();

    if (preview->next.tiles == 0)
        preview->next = level_new(preview, picture);
    if (!paint(preview, job, picture, &preview->next.pass, frame, error))
        return FALSE;
    preview->time_per_sample =
        (gdouble)(g_get_monotonic_time() - start) / frame->width / frame->height;
    preview->patience *= PATIENCE_GROWTH;
    level_clear(&preview->shown);
    preview->shown = preview->next;
    preview->next = (Level){0};
    return TRUE;
}

static gboolean smoothen(Preview *preview, const FractalJob *job, const FractalPicture *picture,
                         FractalFrame *frame, GError **error)
{
    FractalPass pass = preview->shown.pass;

    pass.may_refine = TRUE;
    if (!paint(preview, job, picture, &pass, frame, error))
        return FALSE;
    preview->shown.pass = pass;
    return TRUE;
}

gboolean fractal_escape_preview_step(gpointer state, const FractalJob *job,
                                     const FractalPicture *picture, gboolean advance,
                                     FractalFrame *frame, GError **error)
{
    Preview *preview = state;
    const FractalPass *shown = &preview->shown.pass;
    const gboolean stepped = !advance            ? paint(preview, job, picture, shown, frame, error)
                             : shown->scale == 1 ? smoothen(preview, job, picture, frame, error)
                                                 : sharpen(preview, job, picture, frame, error);

    if (stepped && shown->scale == 1 && (shown->antialias == 1 || shown->may_refine))
        frame->fraction = 1;
    else if (stepped)
        frame->fraction = 0.4 / (shown->scale * shown->scale);
    return stepped;
}

void fractal_escape_preview_close(gpointer state)
{
    Preview *preview = state;

    level_clear(&preview->shown);
    level_clear(&preview->next);
    fractal_scene_free(preview->scene);
    g_free(preview);
}
