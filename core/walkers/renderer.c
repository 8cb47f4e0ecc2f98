#include "walkers/renderer.h"

#include "color/colorizer.h"
#include "plane/navigator.h"
#include "sampling/probe.h"
#include "walkers/world.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define WALKED 0.9
/* The preview is a little film: so many frames, each lasting at least so long. */
#define FRAMES 60
#define FRAME_TIME (40 * G_TIME_SPAN_MILLISECOND)
#define NAP (4 * G_TIME_SPAN_MILLISECOND)
#define MOST_TURNS_PER_FRAME 4000000

typedef struct {
    FractalWorld *world;
    FractalDistribution distribution;
    gint width, height;
    gint64 next_frame;
    /* While painting. */
    const FractalColorKernels *kernels;
    const FractalColorizer *colorizer;
} Scene;

static void scene_free(gpointer data)
{
    Scene *scene = data;

    g_clear_pointer(&scene->world, fractal_world_free);
    fractal_distribution_clear(&scene->distribution);
    g_free(scene);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Scene, scene_free)

typedef struct {
    FractalIsa isa;
    const FractalIteration *iteration;
    FractalAffine map;
} Counter;

static FractalSamples count(gconstpointer data, const FractalPlaces *places, gpointer scratch,
                            GCancellable *cancellable)
{
    const Counter *counter = data;
    FractalBatch *batch = scratch;

    batch->size = places->size;
    for (gsize i = 0; i < places->size; i++)
        fractal_affine_apply(&counter->map, places->u[i], places->v[i], &batch->re[i],
                             &batch->im[i]);
    fractal_plane_kernels(counter->isa)->count(counter->iteration, batch, cancellable);
    return (FractalSamples){.values = batch->values};
}

/* The range is that of the finished picture, so that colours do not shift while it grows. */
static gpointer scene_new(const FractalJob *job, const FractalRequest *request, GError **error)
{
    const FractalWalkerSettings *settings = request->settings;
    const FractalJob unseen = fractal_job_part(job, 0, 0);
    g_autoptr(FractalView) view = fractal_view_new(&settings->plane.view, 1);
    g_autoptr(Scene) scene = g_new(Scene, 1);

    *scene = (Scene){.world = fractal_world_new(request, error),
                     .width = request->width,
                     .height = request->height};
    if (!scene->world)
        return NULL;

    const Counter counter = {job->engine->isa, &scene->world->iteration,
                             fractal_view_to_affine(view)};
    const FractalSampler sampler = {count, &counter, sizeof(FractalBatch), 0};
    return fractal_probe_values(&unseen, &sampler,
                                fractal_probe_get_widening(request->width, request->height),
                                &scene->distribution, error)
               ? g_steal_pointer(&scene)
               : NULL;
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

static void paint_tile(gpointer data, const FractalRect *tile, gpointer worker_memory,
                       gpointer result)
{
    const Scene *scene = data;
    const gsize n = (gsize)tile->width * (gsize)tile->height;
    Scratch *scratch = worker_memory;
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

static gboolean show(Scene *scene, const FractalJob *job, const FractalRequest *request,
                     const FractalSink *sink, GError **error)
{
    const FractalWalkerSettings *settings = request->settings;
    g_autoptr(FractalColorizer) colorizer =
        fractal_colorizer_new(&settings->gradient, request->palette, settings->inside_color);
    const FractalTiling tiling = {request->width, request->height, FRACTAL_TILE_SIDE,
                                  paint_tile,     scene,           sizeof(Scratch)};

    scene->kernels = fractal_color_kernels(job->engine->isa);
    scene->colorizer = colorizer;
    fractal_colorizer_set_mapping(colorizer, &settings->mapping, &scene->distribution);
    return fractal_tiles_paint(job, &tiling, sink, error);
}

static Scene *walk(const FractalJob *job, const FractalRequest *request, GError **error)
{
    g_autoptr(Scene) scene = scene_new(job, request, error);
    const FractalJob part = fractal_job_part(job, 0, WALKED);

    return scene && fractal_world_run(scene->world, &part, G_MAXUINT64, error)
               ? g_steal_pointer(&scene)
               : NULL;
}

static gboolean paint(const FractalJob *job, const FractalRequest *request, const FractalSink *sink,
                      GError **error)
{
    g_autoptr(Scene) scene = walk(job, request, error);
    const FractalJob rest = fractal_job_part(job, WALKED, 1);

    return scene && show(scene, &rest, request, sink, error);
}

static gboolean measure(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error)
{
    g_autoptr(Scene) scene = walk(job, request, error);
    const FractalJob rest = fractal_job_part(job, WALKED, 1);
    const FractalTiling tiling = {request->width, request->height, FRACTAL_TILE_SIDE,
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

static gboolean step_preview(gpointer state, const FractalJob *job, const FractalRequest *request,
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

    const FractalSink sink = fractal_request_start_frame(request, 1, frame);
    if ((advance && !fractal_world_run(world, job, world->ticks + ticks, error)) ||
        !show(scene, job, request, &sink, error))
        return FALSE;
    frame->fraction =
        world->ticks < world->last_tick ? (gdouble)world->ticks / (gdouble)world->last_tick : 1;
    frame->limit = world->iteration.limit;
    if (frame->fraction < 1)
        draw_walkers(world, frame);
    return TRUE;
}

static FractalLayout get_layout(G_GNUC_UNUSED gconstpointer settings)
{
    return (FractalLayout){1, FALSE};
}

static const FractalType types[] = {
    {{"walkers", N_("Walkers")},
     &(const FractalWalkerSettings){.plane.formula.is_chosen = TRUE},
     "repeat=none",
     NULL},
    {.initial = NULL},
};

const FractalRenderer fractal_walkers_renderer = {
    .types = types,
    .sections = fractal_walker_sections,
    .settings_size = sizeof(FractalWalkerSettings),
    .is_planar = TRUE,
    .navigator = &fractal_plane_navigator,
    .get_home = fractal_plane_get_home,
    .paint = paint,
    .get_layout = get_layout,
    .measure = measure,
    .open_preview = scene_new,
    .step_preview = step_preview,
    .close_preview = scene_free,
};
