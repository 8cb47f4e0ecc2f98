/* The FractalRenderer of the walkers: it runs the walk, then paints what they left. */
#include "walkers/renderer.h"

#include "plane/navigator.h"
#include "walkers/scene.h"
#include "walkers/variety.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The share of the progress bar that the walk takes. */
#define WALKED 0.9
/* The preview shows the walk as a little film, whose frames each last at least FRAME_TIME. */
#define FRAMES 60
#define FRAME_TIME (40 * G_TIME_SPAN_MILLISECOND)
#define NAP (4 * G_TIME_SPAN_MILLISECOND)
#define MOST_TURNS_PER_FRAME 4000000

static FractalWalkerScene *walk(const FractalJob *job, const FractalRequest *request,
                                GError **error)
{
    g_autoptr(FractalWalkerScene) scene = fractal_walker_scene_new(job, request, error);

    return scene && fractal_world_run(scene->world, job, G_MAXUINT64, error)
               ? g_steal_pointer(&scene)
               : NULL;
}

static gpointer prepare(const FractalJob *job, const FractalRequest *request, GError **error)
{
    g_autoptr(FractalWalkerScene) scene = walk(job, request, error);

    return scene && fractal_walker_scene_color(scene, request, error) ? g_steal_pointer(&scene)
                                                                      : NULL;
}

static gboolean measure(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, WALKED),
                     rest = fractal_job_part(job, WALKED, 1);
    g_autoptr(FractalWalkerScene) scene = walk(&first, request, error);
    const FractalTiling tiling = {
        request->width, request->height, FRACTAL_TILE_SIDE, fractal_walker_scene_read, scene, 0};

    return scene && fractal_tiles_compute(&rest, &tiling, sizeof(guint32), sink, error);
}

static gboolean fit(const FractalJob *job, const FractalRequest *request, gpointer settings,
                    GStringChunk *texts, GError **error)
{
    g_autoptr(FractalWalkerScene) scene = fractal_walker_scene_new(job, request, error);

    if (scene)
        fractal_mapping_fit(&((FractalWalkerSettings *)settings)->mapping, &scene->distribution,
                            texts);
    return scene != NULL;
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
    FractalWalkerScene *scene = state;
    FractalWorld *world = scene->world;
    const guint64 ticks =
        MIN(world->last_tick / FRAMES, MOST_TURNS_PER_FRAME / world->n_walkers) + 1;

    while (advance && g_get_monotonic_time() < scene->next_frame &&
           !g_cancellable_is_cancelled(job->cancellable))
        g_usleep(NAP);
    scene->next_frame = g_get_monotonic_time() + FRAME_TIME;

    const FractalSink sink = fractal_request_start_frame(request, 1, frame);
    if ((advance && !fractal_world_run(world, job, world->ticks + ticks, error)) ||
        !fractal_walker_scene_color(scene, request, error) ||
        !fractal_walker_scene_paint(scene, job, &sink, error))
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

static const gchar *get_family(G_GNUC_UNUSED gconstpointer settings)
{
    return N_("Other formulas");
}

const FractalRenderer fractal_walkers_renderer = {
    .types = types,
    .sections = fractal_walker_sections,
    .settings_size = sizeof(FractalWalkerSettings),
    .is_planar = TRUE,
    .is_drawn_whole = TRUE,
    .navigator = &fractal_plane_navigator,
    .variety = &fractal_walkers_variety,
    .get_family = get_family,
    .get_home = fractal_plane_get_home,
    .prepare = prepare,
    .paint = fractal_walker_scene_paint,
    .release = fractal_walker_scene_free,
    .get_layout = get_layout,
    .measure = measure,
    .fit = fit,
    .open_preview = fractal_walker_scene_new,
    .step_preview = step_preview,
    .close_preview = fractal_walker_scene_free,
};
