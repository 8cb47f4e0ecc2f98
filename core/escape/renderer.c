#include "escape/renderer.h"

#include "escape/painter.h"
#include "escape/probe.h"
#include "recipe/recipe.h"

#include <math.h>

/* The share of the progress bar that comes before the first tile. */
#define PREPARATION 0.05

static void paint_tile(gpointer data, const FractalRect *tile, gpointer scratch, gpointer result)
{
    fractal_painter_paint(data, tile, scratch, result);
}

/* Probes the view, and makes the sampler for the picture's pixels. */
static FractalSampler *prepare(const FractalJob *job, const FractalPicture *picture,
                               FractalIteration iteration, FractalSpread *spread, GError **error)
{
    const FractalJob part = fractal_job_part(job, 0, PREPARATION);
    g_autoptr(FractalView) unit_view = fractal_view_new(picture->recipe, 1);
    g_autoptr(FractalView) view = fractal_view_new(picture->recipe, picture->height);
    FractalProbe probe;

    if (!fractal_probe_view(&probe, &part, &iteration, unit_view, spread != NULL, error))
        return NULL;
    if (spread)
        *spread = probe.spread;
    iteration.limit = probe.limit;
    return fractal_sampler_new(&part, &iteration, view, error);
}

static gboolean paint(const FractalJob *job, const FractalPicture *picture, const FractalSink *sink,
                      GError **error)
{
    const FractalRecipe *recipe = picture->recipe;
    const gboolean smooth = fractal_recipe_get_uint(recipe, "coloring") != FRACTAL_COLORING_BANDS;
    const gboolean fit = isnan(fractal_recipe_get_number(recipe, "range"));
    g_auto(FractalSpread) spread = {0};
    g_autoptr(FractalSampler) sampler = prepare(
        job, picture, fractal_iteration_from_recipe(recipe, smooth), fit ? &spread : NULL, error);

    if (!sampler)
        return FALSE;

    g_autoptr(FractalColorizer) colorizer =
        fractal_colorizer_new(recipe, picture->palette, &spread);
    FractalPainter painter = {
        .sampler = sampler,
        .colorizer = colorizer,
        .cancellable = job->cancellable,
        .width = picture->width,
        .height = picture->height,
        .antialias = fractal_recipe_get_uint(recipe, "antialias"),
        .threshold = (gfloat)fractal_recipe_get_number(recipe, "antialias-threshold"),
    };
    const FractalTiling tiling = {picture->width, picture->height, FRACTAL_TILE_SIDE,
                                  paint_tile,     &painter,        fractal_painter_scratch_size()};
    const FractalJob part = fractal_job_part(job, PREPARATION, 1);

    return fractal_tiles_paint(&part, &tiling, sink, error);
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
    guint32 *counts = result;

    lattice.u += tile->x * lattice.step_u;
    lattice.v += tile->y * lattice.step_v;
    lattice.columns = (gsize)tile->width;
    lattice.rows = (gsize)tile->height;
    fractal_sampler_run_lattice(counter->sampler, scratch, &lattice, counts, NULL,
                                counter->cancellable);
    for (gsize i = 0; i < lattice.columns * lattice.rows; i++)
        counts[i] = MIN(counts[i], counter->sampler->iteration.limit);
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
    g_autoptr(FractalSampler) sampler =
        prepare(job, picture, fractal_iteration_from_recipe(picture->recipe, FALSE), NULL, error);

    return sampler &&
           count_lattice(job, sampler, fractal_lattice_of_pixels(&whole, whole.width, whole.height),
                         sink, error);
}

gboolean fractal_escape_measure_grid(const FractalJob *job, const FractalRecipe *recipe,
                                     const FractalGrid *grid, const FractalSink *sink,
                                     GError **error)
{
    const FractalJob part = fractal_job_part(job, 0, PREPARATION);
    const FractalLattice lattice = {0, 0, 1, 1, (gsize)grid->width, (gsize)grid->height};
    FractalIteration iteration = fractal_iteration_from_recipe(recipe, FALSE);
    FractalProbe probe;

    if (!fractal_probe_grid(&probe, &part, &iteration, grid, error))
        return FALSE;
    iteration.limit = probe.limit;

    g_autoptr(FractalView) view = fractal_view_new_for_grid(grid);
    g_autoptr(FractalSampler) sampler = fractal_sampler_new(&part, &iteration, view, error);
    return sampler && count_lattice(job, sampler, lattice, sink, error);
}

const FractalRenderer fractal_escape_renderer = {.paint = paint, .measure = measure};
