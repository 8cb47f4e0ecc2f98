#include "escape/sampler.h"

#include "catalog/recipe.h"

#include <math.h>

/* The slope is a difference over this share of the spacing. It takes two more plain samples, which
 * cost no more than carrying a derivative would, and it works for every formula at every depth. */
#define SLOPE_STEP (1.0 / 64)
/* Beside a point of the inside. */
#define CLIFF 1e9f

static gboolean is_on(const FractalRecipe *recipe, const gchar *key)
{
    return fractal_recipe_uses(recipe, key) && fractal_recipe_get_uint(recipe, key) != 0;
}

static void choose_measures(FractalSampler *sampler, const FractalSubject *subject)
{
    const FractalRecipe *recipe = subject->recipe;

    sampler->coloring = FRACTAL_COLORING_BANDS;
    if (!subject->for_colors)
        return;
    sampler->coloring = fractal_recipe_get_uint(recipe, "coloring");
    sampler->inside = fractal_recipe_get_uint(recipe, "inside-coloring");
    sampler->has_slopes = sampler->coloring == FRACTAL_COLORING_DISTANCE ||
                          is_on(recipe, "relief") || is_on(recipe, "lines");
    sampler->slope_step = SLOPE_STEP * subject->spacing;
    sampler->rows = 2 * subject->reach;
    sampler->iteration.watch = fractal_watch_from_recipe(recipe);
}

FractalSampler *fractal_sampler_new(const FractalJob *job, const FractalSubject *subject,
                                    GError **error)
{
    FractalSampler sampler = {.kernels = job->engine->kernels,
                              .iteration = fractal_iteration_from_recipe(subject->recipe, TRUE),
                              .map = fractal_view_to_affine(subject->view)};

    sampler.iteration.limit = subject->limit;
    choose_measures(&sampler, subject);
    if (sampler.coloring == FRACTAL_COLORING_BANDS && !fractal_sampler_has_details(&sampler))
        sampler.iteration.smooth_norm = 0;
    if (fractal_zoom_is_needed(&sampler.iteration, subject->view, subject->spacing,
                               subject->reach)) {
        sampler.zoom =
            fractal_zoom_new(job, subject->recipe, &sampler.iteration, subject->view, error);
        if (!sampler.zoom)
            return NULL;
        sampler.map = sampler.zoom->map;
    }
    return g_memdup2(&sampler, sizeof sampler);
}

void fractal_sampler_free(FractalSampler *sampler)
{
    g_clear_pointer(&sampler->zoom, fractal_zoom_free);
    g_free(sampler);
}

typedef struct {
    const FractalSampler *sampler;
    FractalSampling *sampling;
    gsize n;
    GCancellable *cancellable;
} Run;

static void place(const Run *run, gdouble du, gdouble dv)
{
    const FractalAffine map = run->sampler->map;
    FractalSampling *sampling = run->sampling;
    FractalBatch *batch = &sampling->batch;

    batch->size = run->n;
    for (gsize i = 0, n = run->n; i < n; i++)
        fractal_affine_apply(&map, sampling->u[i] + du, sampling->v[i] + dv, &batch->re[i],
                             &batch->im[i]);
}

/* Iterates the batch as it stands. */
static void iterate(const Run *run, gboolean smooth, FractalStatisticKind watch)
{
    const FractalSampler *sampler = run->sampler;
    FractalIteration iteration = sampler->zoom ? sampler->zoom->iteration : sampler->iteration;
    FractalBatch *batch = &run->sampling->batch;

    iteration.watch.kind = watch;
    iteration.smooth_norm = smooth ? iteration.smooth_norm : 0;
    if (sampler->zoom) {
        /* Its track may end further out than counts do. */
        iteration.escape_norm = smooth ? iteration.escape_norm : sampler->iteration.escape_norm;
        sampler->kernels->perturb(&iteration, &sampler->zoom->perturbation, batch,
                                  run->cancellable);
        return;
    }
    if (!fractal_statistic_is_inside(&iteration.watch))
        sampler->kernels->escape(&iteration, batch, run->cancellable);
    if (watch == FRACTAL_STATISTIC_NONE)
        return;

    /* The kernel watches those points that have a length, and takes them in that order. */
    guint32 *counts = run->sampling->spare_counts;
    memcpy(counts, batch->counts, batch->size * sizeof *counts);
    for (gsize i = 0; i < batch->size; i++)
        batch->counts[i] = fractal_statistic_is_inside(&iteration.watch) ? 1
                           : counts[i] < iteration.limit                 ? counts[i] + 1
                                                                         : 0;
    sampler->kernels->observe(&iteration, batch, run->cancellable);
    memcpy(batch->counts, counts, batch->size * sizeof *counts);
}

/* Leaves the smooth values in the batch. */
static void find_slopes(const Run *run, FractalDetail *slopes)
{
    const gdouble step = run->sampler->slope_step, scale = run->sampler->rows / step;
    const gdouble *values = run->sampling->batch.values;
    gdouble(*beside)[FRACTAL_BATCH] = run->sampling->spare_values;

    for (guint axis = 0; axis < 2; axis++) {
        place(run, axis == 0 ? step : 0, axis == 1 ? step : 0);
        iterate(run, TRUE, FRACTAL_STATISTIC_NONE);
        memcpy(beside[axis], values, run->n * sizeof *values);
    }
    place(run, 0, 0);
    iterate(run, TRUE, FRACTAL_STATISTIC_NONE);
    for (gsize i = 0; i < run->n; i++) {
        const gfloat x = (gfloat)((beside[0][i] - values[i]) * scale);
        const gfloat y = (gfloat)((beside[1][i] - values[i]) * scale);

        slopes[i] = (FractalDetail){isnan(x) ? CLIFF : x, isnan(y) ? CLIFF : y};
    }
}

/* |z| ln |z| / |dz| is 1 / (ln power * the slope of the smooth value). */
static void turn_into_distances(const Run *run, const FractalDetail *slopes)
{
    const gdouble scale = FRACTAL_DISTANCE_UNITS / log(run->sampler->iteration.power);
    gdouble *values = run->sampling->batch.values;

    for (gsize i = 0; i < run->n; i++) {
        const gdouble x = slopes[i].x, y = slopes[i].y;

        if (!isnan(values[i]))
            values[i] = scale / sqrt(x * x + y * y + 1e-12);
    }
}

static void find_inside_values(const Run *run, FractalDetail *details)
{
    FractalBatch *batch = &run->sampling->batch;
    gdouble *values = run->sampling->spare_values[0];
    guint32 *counts = run->sampling->kept_counts;
    gsize inside = 0;

    memcpy(values, batch->values, run->n * sizeof *values);
    memcpy(counts, batch->counts, run->n * sizeof *counts);
    for (gsize i = 0; i < run->n; i++) {
        batch->re[inside] = batch->re[i];
        batch->im[inside] = batch->im[i];
        inside += isnan(values[i]) ? 1 : 0;
    }
    batch->size = inside;
    iterate(run, TRUE,
            run->sampler->inside == FRACTAL_INSIDE_PERIOD ? FRACTAL_STATISTIC_PERIOD
                                                          : FRACTAL_STATISTIC_NEAREST);
    for (gsize i = 0, k = 0; i < run->n; i++)
        if (isnan(values[i]))
            details[i].x = (gfloat)batch->values[k++];
    memcpy(batch->values, values, run->n * sizeof *values);
    memcpy(batch->counts, counts, run->n * sizeof *counts);
}

FractalSamples fractal_sampler_run(const FractalSampler *sampler, FractalSampling *sampling,
                                   gsize n, GCancellable *cancellable)
{
    const Run run = {sampler, sampling, n, cancellable};
    const FractalColoring coloring = sampler->coloring;

    if (sampler->has_slopes)
        find_slopes(&run, sampling->details);
    else
        place(&run, 0, 0);
    if (coloring == FRACTAL_COLORING_DISTANCE)
        turn_into_distances(&run, sampling->details);
    else if (coloring != FRACTAL_COLORING_SMOOTH || !sampler->has_slopes)
        iterate(&run, coloring != FRACTAL_COLORING_BANDS, sampler->iteration.watch.kind);
    sampling->work = sampling->batch.work * g_bit_storage(sampler->iteration.power - 1);
    if (sampler->inside != FRACTAL_INSIDE_FLAT)
        find_inside_values(&run, sampling->details);
    return (FractalSamples){sampling->batch.values,
                            fractal_sampler_has_details(sampler) ? sampling->details : NULL};
}
