/* From places in a view to the numbers that colour them. */
#pragma once

#include "escape/deep/zoom.h"
#include "sampling/samples.h"

/* Distances and line widths are in thousandths of the picture's height. */
#define FRACTAL_DISTANCE_UNITS 1000.0f

/* What is to be sampled. */
typedef struct {
    const FractalRecipe *recipe;
    gboolean for_colors; /* if not, values are counts, whatever the recipe says */
    guint32 limit;
    const FractalView *view;
    gdouble spacing; /* the least distance in (u, v) that must be told apart; may be infinite */
    gdouble reach;   /* half of the view's height, in (u, v) */
} FractalSubject;

typedef struct {
    const FractalKernels *kernels;
    FractalIteration iteration;
    FractalAffine map;
    FractalZoom *zoom; /* NULL while doubles will do */
    FractalColoring coloring;
    FractalInsideColoring inside;
    gboolean has_slopes;
    gdouble slope_step, rows;
} FractalSampler;

FractalSampler *fractal_sampler_new(const FractalJob *job, const FractalSubject *subject,
                                    GError **error);
void fractal_sampler_free(FractalSampler *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSampler, fractal_sampler_free)

static inline gboolean fractal_sampler_has_details(const FractalSampler *sampler)
{
    return sampler->has_slopes || sampler->inside != FRACTAL_INSIDE_FLAT;
}

/* A worker's room for sampling. */
typedef struct {
    gdouble u[FRACTAL_BATCH_CAPACITY], v[FRACTAL_BATCH_CAPACITY];
    FractalBatch batch;
    FractalDetail details[FRACTAL_BATCH];
    gdouble work; /* of finding the counts, in plain steps at power 2 */
    gdouble spare_values[2][FRACTAL_BATCH];
    guint32 spare_counts[FRACTAL_BATCH], kept_counts[FRACTAL_BATCH];
} FractalSampling;

/* Samples the first n places, on any thread. The result points into the room, where the batch has
 * the counts. */
FractalSamples fractal_sampler_run(const FractalSampler *sampler, FractalSampling *sampling,
                                   gsize n, GCancellable *cancellable);
