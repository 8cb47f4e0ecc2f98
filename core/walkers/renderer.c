#include "walkers/renderer.h"

#include "escape/probe.h"
#include "walkers/world.h"

#include <math.h>

#define WALKED 0.9
/* The preview is a little film: so many frames, each lasting at least so long. */
#define FRAMES 60
#define FRAME_TIME (40 * G_TIME_SPAN_MILLISECOND)
#define NAP (4 * G_TIME_SPAN_MILLISECOND)
#define MOST_TURNS_PER_FRAME 4000000

typedef struct {
    FractalWorld *world;
    FractalDistribution spread;
    gint width, height;
    gint64 next_frame;
    /* While painting. */
    const FractalKernels *kernels;
    const FractalColorizer *colorizer;
} Scene;

static void scene_free(gpointer data)
{
    Scene *scene = data;

    g_clear_pointer(&scene->world, fractal_world_free);
    fractal_distribution_clear(&scene->spread);
    g_free(scene);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

/* The range is that of the finished picture, so that colours do not shift while it grows. */
static gpointer scene_new(const FractalJob *job, const FractalPicture *picture, GError **error)
{
    g_autoptr(Scene) scene = g_new(Scene, 1);
    g_autoptr(FractalRecipe) limited = fractal_recipe_copy(picture->recipe);
    const FractalJob unseen = fractal_job_part(job, 0, 0);
    FractalProbe probe;

    *scene = (Scene){.world = fractal_world_new(picture, error),
                     .width = picture->width,
                     .height = picture->height};
    if (!scene->world ||
        !fractal_recipe_set_number(limited, "max-iterations", scene->world->iteration.limit,
                                   error) ||
        !fractal_probe_view(&probe, &unseen,
                            &(FractalPicture){limited, NULL, picture->width, picture->height},
                            FALSE, TRUE, error))
        return NULL;
    scene->spread = probe.spreads[0];
    fractal_distribution_clear(&probe.spreads[1]);
    return g_steal_pointer(&scene);
}

static void read_tile(gpointer data, const FractalRect *tile, G_GNUC_UNUSED gpointer scratch,
                      gpointer result)
{
    const Scene *scene = data;
    const FractalWorld *world = scene->world;
    const gdouble scale = (gdouble)world->rows / scene->height;
    guint32 *counters = result;

    for (gint y = tile->y; y < tile->y + tile->height; y++) {
        const FractalWalkerCell *row = world->cells + (gsize)((y + 0.5) * scale) * world->columns;

        for (gint x = tile->x; x < tile->x + tile->width; x++)
            *counters++ =
                row[(gsize)((x + 0.5 - scene->width / 2.0) * scale + (gdouble)world->columns / 2)]
                    .counter;
    }
}

typedef struct {
    guint32 counters[FRACTAL_TILE_AREA];
    gdouble values[FRACTAL_TILE_AREA + FRACTAL_SLACK];
} Scratch;

static void paint_tile(gpointer data, const FractalRect *tile, gpointer room, gpointer result)
{
    const Scene *scene = data;
    const gsize n = (gsize)tile->width * (gsize)tile->height;
    Scratch *scratch = room;
    FractalLight *light = result;

    read_tile(data, tile, NULL, scratch->counters);
    for (gsize i = 0; i < n; i++)
        scratch->values[i] = scratch->counters[i] < scene->world->iteration.limit
                                 ? (gdouble)scratch->counters[i]
                                 : NAN;
    scene->kernels->colorize(scene->colorizer, scratch->values, n, light);
    for (gsize i = 0; i < n; i++)
        light[i] *= scratch->counters[i] > 0 ? 1.0f : 0.0f;
}

static gboolean show(Scene *scene, const FractalJob *job, const FractalPicture *picture,
                     const FractalSink *sink, GError **error)
{
    g_autoptr(FractalColorizer) colorizer =
        fractal_colorizer_new(picture->recipe, picture->palette, &scene->spread);
    const FractalTiling tiling = {picture->width, picture->height, FRACTAL_TILE_SIDE,
                                  paint_tile,     scene,           sizeof(Scratch)};

    scene->kernels = job->engine->kernels;
    scene->colorizer = colorizer;
    return fractal_tiles_paint(job, &tiling, sink, error);
}

static Scene *walk(const FractalJob *job, const FractalPicture *picture, GError **error)
{
    g_autoptr(Scene) scene = scene_new(job, picture, error);
    const FractalJob part = fractal_job_part(job, 0, WALKED);

    return scene && fractal_world_run(scene->world, &part, G_MAXUINT64, error)
               ? g_steal_pointer(&scene)
               : NULL;
}

static gboolean paint(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error)
{
    g_autoptr(Scene) scene = walk(job, picture, error);
    const FractalJob rest = fractal_job_part(job, WALKED, 1);

    return scene && show(scene, &rest, picture, sink, error);
}

static gboolean measure(const FractalJob *job, const FractalPicture *picture,
                        const FractalSink *sink, GError **error)
{
    g_autoptr(Scene) scene = walk(job, picture, error);
    const FractalJob rest = fractal_job_part(job, WALKED, 1);
    const FractalTiling tiling = {picture->width, picture->height, FRACTAL_TILE_SIDE,
                                  read_tile,      scene,           0};

    return scene && fractal_tiles_compute(&rest, &tiling, sizeof(guint32), sink, error);
}

static void draw_walkers(const FractalWorld *world, FractalFrame *frame)
{
    static const guint8 white[] = {255, 255, 255, 255};
    const gdouble scale = frame->height / (gdouble)world->rows;

    for (gsize i = 0; i < 4 * world->n_walkers; i++) {
        const FractalWalker *walker = &world->walkers[i / 4];
        const gint x =
            (gint)((walker->x - (gdouble)world->columns / 2) * scale + frame->width / 2.0) -
            (gint)(i & 1);
        const gint y = (gint)(walker->y * scale) - (gint)(i >> 1 & 1);

        if (x >= 0 && x < frame->width && y >= 0 && y < frame->height)
            memcpy(frame->pixels + 4 * ((gsize)y * (gsize)frame->width + (gsize)x), white,
                   sizeof white);
    }
}

static gboolean step_preview(gpointer state, const FractalJob *job, const FractalPicture *picture,
                             gboolean advance, FractalFrame *frame, GError **error)
{
    Scene *scene = state;
    FractalWorld *world = scene->world;
    const guint64 ticks =
        MIN(world->last_tick / FRAMES, MOST_TURNS_PER_FRAME / world->n_walkers) + 1;

    while (advance && g_get_monotonic_time() < scene->next_frame &&
           !g_cancellable_is_cancelled(job->cancellable))
        g_usleep(NAP);
    scene->next_frame = g_get_monotonic_time() + FRAME_TIME;

    const FractalSink sink = fractal_frame_start(frame, picture, 1);
    if ((advance && !fractal_world_run(world, job, world->ticks + ticks, error)) ||
        !show(scene, job, picture, &sink, error))
        return FALSE;
    frame->fraction =
        world->ticks < world->last_tick ? (gdouble)world->ticks / (gdouble)world->last_tick : 1;
    frame->limit = world->iteration.limit;
    if (frame->fraction < 1)
        draw_walkers(world, frame);
    return TRUE;
}

const FractalRenderer fractal_walkers_renderer = {
    .paint = paint,
    .measure = measure,
    .open_preview = scene_new,
    .step_preview = step_preview,
    .close_preview = scene_free,
};
