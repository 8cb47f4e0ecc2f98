/* Colours the walkers' cells, or the fractal under their wash, tile by tile. */
#include "walkers/scene.h"

#include "sampling/probe.h"
#include "walkers/wash.h"

#include <math.h>

void fractal_walker_scene_free(gpointer data)
{
    FractalWalkerScene *scene = data;

    g_clear_pointer(&scene->world, fractal_world_free);
    fractal_distribution_clear(&scene->distribution);
    g_clear_pointer(&scene->colorizer, fractal_colorizer_free);
    g_free(scene->wash);
    g_free(scene);
}

static FractalSamples count(gconstpointer data, const FractalPlaces *places, gpointer scratch,
                            GCancellable *cancellable)
{
    const FractalWalkerScene *scene = data;
    FractalBatch *batch = scratch;

    batch->size = places->size;
    fractal_map_places(&scene->map, &scene->world->warp, places->u, places->v,
                       (const gdouble[]){0, 0}, places->size, batch->re, batch->im);
    fractal_plane_kernels(scene->isa)->count(&scene->iteration, batch, cancellable);
    return (FractalSamples){.values = batch->values};
}

/* The colour range is fitted to the finished fractal, so that colours do not shift while the
 * picture grows. */
gpointer fractal_walker_scene_new(const FractalJob *job, const FractalRequest *request,
                                  GError **error)
{
    const FractalWalkerSettings *settings = request->settings;
    const FractalJob unseen = fractal_job_part(job, 0, 0);
    g_autoptr(FractalView) view = fractal_view_new(&settings->plane.view, 1);
    g_autoptr(FractalWalkerScene) scene = g_new(FractalWalkerScene, 1);
    const FractalSampler sampler = {count, scene, sizeof(FractalBatch), 0};

    *scene = (FractalWalkerScene){
        fractal_world_new(request, error),
        job->engine->isa,
        fractal_iteration_new(&settings->plane, fractal_wash_get_width(settings) > 0),
        fractal_view_to_affine(view),
        .width = request->width,
        .height = request->height};
    if (!scene->world)
        return NULL;
    scene->iteration.limit = scene->world->iteration.limit;
    return fractal_probe_values(&unseen, &sampler,
                                fractal_probe_get_widening(request->width, request->height),
                                &scene->distribution, error)
               ? g_steal_pointer(&scene)
               : NULL;
}

void fractal_walker_scene_read(gpointer data, const FractalRect *tile,
                               G_GNUC_UNUSED gpointer scratch, gpointer result)
{
    const FractalWalkerScene *scene = data;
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
    const FractalWalkerScene *scene;
    GCancellable *cancellable;
} Painting;

typedef union {
    struct {
        guint32 counters[FRACTAL_TILE_AREA];
        gdouble values[FRACTAL_TILE_AREA + FRACTAL_SLACK];
    } cells;
    struct {
        FractalPlaces places;
        FractalBatch batch;
    } wash;
} Scratch;

static void paint_cells(gpointer data, const FractalRect *tile, gpointer memory, gpointer result)
{
    const Painting *painting = data;
    const gsize n = (gsize)tile->width * (gsize)tile->height;
    guint32 *counters = ((Scratch *)memory)->cells.counters;
    gdouble *values = ((Scratch *)memory)->cells.values;
    FractalLight *light = result;

    fractal_walker_scene_read((gpointer)painting->scene, tile, NULL, counters);
    for (gsize i = 0; i < n; i++)
        values[i] = counters[i] < painting->scene->iteration.limit ? (gdouble)counters[i] : NAN;
    fractal_color_kernels(painting->scene->isa)
        ->colorize(painting->scene->colorizer, values, n, light);
    for (gsize i = 0; i < n; i++)
        light[i] *= counters[i] > 0 ? 1.0f : 0.0f;
}

static void paint_wash(gpointer data, const FractalRect *tile, gpointer memory, gpointer result)
{
    const Painting *painting = data;
    const FractalWalkerScene *scene = painting->scene;
    const gdouble rows = (gdouble)scene->world->rows, columns = (gdouble)scene->world->columns;
    const FractalLattice lattice = fractal_lattice_of_pixels(tile, 1, scene->width, scene->height);
    FractalPlaces *places = &((Scratch *)memory)->wash.places;

    for (gsize first = 0; first < lattice.columns * lattice.rows; first += places->size) {
        FractalLight *light = (FractalLight *)result + first;

        for (gsize i = 0, n = fractal_lattice_place(lattice, first, places); i < n; i++) {
            places->u[i] /= scene->height;
            places->v[i] /= scene->height;
        }
        fractal_color_kernels(scene->isa)
            ->colorize(painting->scene->colorizer,
                       count(scene, places, &((Scratch *)memory)->wash.batch, painting->cancellable)
                           .values,
                       places->size, light);
        for (gsize i = 0; i < places->size; i++)
            light[i] *=
                fractal_wash_look(scene->wash, scene->world, columns / 2 + places->u[i] * rows,
                                  rows / 2 - places->v[i] * rows);
    }
}

gboolean fractal_walker_scene_color(FractalWalkerScene *scene, const FractalRequest *request,
                                    GError **error)
{
    const FractalWalkerSettings *settings = request->settings;
    const gdouble width = fractal_wash_get_width(settings);

    g_clear_pointer(&scene->colorizer, fractal_colorizer_free);
    scene->colorizer =
        fractal_colorizer_new(&settings->gradient, request->palette, settings->inside_color);
    fractal_colorizer_set_mapping(scene->colorizer, &settings->mapping, &scene->distribution);
    g_free(scene->wash);
    scene->wash = width > 0 ? fractal_wash_new(scene->world, width, error) : NULL;
    return scene->wash || width == 0;
}

gboolean fractal_walker_scene_paint(gconstpointer data, const FractalJob *job,
                                    const FractalSink *sink, GError **error)
{
    const FractalWalkerScene *scene = data;
    Painting painting = {scene, job->cancellable};
    const FractalTiling tiling = {scene->width,      scene->height,
                                  FRACTAL_TILE_SIDE, scene->wash ? paint_wash : paint_cells,
                                  &painting,         sizeof(Scratch)};

    return fractal_tiles_paint(job, &tiling, sink, error);
}
