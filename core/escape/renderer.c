#include "escape/renderer.h"

#include "catalog/recipe.h"
#include "escape/probe.h"
#include "escape/scene.h"
#include "sampling/lattice.h"
#include "sampling/preview.h"

/* The share of the progress bar that comes before the first tile. */
#define PREPARATION 0.15

static gboolean paint(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error)
{
    const FractalJob before = fractal_job_part(job, 0, PREPARATION);
    const FractalJob after = fractal_job_part(job, PREPARATION, 1);
    g_autoptr(FractalScene) scene = fractal_scene_new(&before, picture, TRUE, error);
    const FractalPass pass = {1, FRACTAL_TILE_SIDE,
                              fractal_recipe_get_uint(picture->recipe, "antialias"), TRUE, NULL};

    return scene && fractal_scene_paint(scene, &after, picture, &pass, sink, error);
}

typedef struct {
    const FractalSampler *sampler;
    GCancellable *cancellable;
    FractalLattice whole;
} Counter;

static void count_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    const Counter *counter = data;
    FractalLattice lattice = counter->whole;
    FractalSampling *sampling = scratch;
    guint32 *counts = result;

    lattice.u += tile->x * lattice.step_u;
    lattice.v += tile->y * lattice.step_v;
    lattice.columns = (gsize)tile->width;
    lattice.rows = (gsize)tile->height;
    for (gsize first = 0, size = 0; first < lattice.columns * lattice.rows; first += size) {
        size = fractal_lattice_place(lattice, first, sampling);
        fractal_sampler_run(counter->sampler, sampling, size, counter->cancellable);
        for (gsize i = 0; i < size; i++)
            counts[first + i] = MIN(sampling->batch.counts[i], counter->sampler->iteration.limit);
    }
}

static gboolean count_lattice(const FractalJob *job, const FractalSampler *sampler,
                              FractalLattice lattice, const FractalSink *sink, GError **error)
{
    Counter counter = {sampler, job->cancellable, lattice};
    const FractalTiling tiling = {
        (gint)lattice.columns,  (gint)lattice.rows, FRACTAL_TILE_SIDE, count_tile, &counter,
        sizeof(FractalSampling)};
    const FractalJob part = fractal_job_part(job, PREPARATION, 1);

    return fractal_tiles_compute(&part, &tiling, sizeof(guint32), sink, error);
}

static gboolean measure(const FractalJob *job, const FractalPicture *picture,
                        const FractalSink *sink, GError **error)
{
    const FractalRect whole = {0, 0, picture->width, picture->height};
    const FractalLattice lattice = fractal_lattice_of_pixels(&whole, 1, whole.width, whole.height);
    const FractalJob part = fractal_job_part(job, 0, PREPARATION);
    g_autoptr(FractalScene) scene = fractal_scene_new(&part, picture, FALSE, error);

    return scene && count_lattice(job, scene->sampler, lattice, sink, error);
}

gboolean fractal_escape_measure_grid(const FractalJob *job, const FractalRecipe *recipe,
                                     const FractalGrid *grid, const FractalSink *sink,
                                     GError **error)
{
    const FractalJob part = fractal_job_part(job, 0, PREPARATION);
    const FractalLattice lattice = {0, 0, 1, 1, (gsize)grid->width, (gsize)grid->height};
    const FractalJob first = fractal_job_part(&part, 0, 0.5),
                     second = fractal_job_part(&part, 0.5, 1);
    g_autoptr(FractalView) view = fractal_view_new_for_grid(grid);
    FractalSubject subject = {recipe, FALSE, fractal_recipe_get_uint(recipe, "max-iterations"),
                              view,   1,     MAX(grid->width, grid->height)};
    FractalProbe probe;

    if (!fractal_probe_grid(&probe, &first, &subject, grid, error))
        return FALSE;
    subject.limit = probe.limit;

    g_autoptr(FractalSampler) sampler = fractal_sampler_new(&second, &subject, error);
    return sampler && count_lattice(job, sampler, lattice, sink, error);
}

static gboolean keep_count(G_GNUC_UNUSED const FractalRect *tile, gconstpointer counts,
                           gpointer data, G_GNUC_UNUSED GError **error)
{
    *(guint32 *)data = *(const guint32 *)counts;
    return TRUE;
}

gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error)
{
    /* As fine as a screen's pixels, which decides how the count is found. */
    const FractalPicture picture = {recipe, NULL, 1024, 1024};
    const FractalLattice place = {u * picture.height, v * picture.height, 1, 1, 1, 1};
    const FractalJob job = {engine, cancellable, 0, 1};
    g_autoptr(FractalScene) scene = fractal_scene_new(&job, &picture, FALSE, error);
    FractalSink sink = {.func = keep_count};

    sink.data = count;
    return scene && count_lattice(&job, scene->sampler, place, &sink, error);
}

const FractalRenderer fractal_escape_renderer = {
    .paint = paint,
    .measure = measure,
    .open_preview = fractal_escape_preview_open,
    .step_preview = fractal_escape_preview_step,
    .close_preview = fractal_escape_preview_close,
};
