/* From places in a view to the numbers that colour them. */
#pragma once

#include "plane/kernels.h"

/* In pixels from the middle of the picture, rightwards and upwards. */
typedef struct {
    /* The alignment makes whatever follows this struct in scratch memory aligned for vectors
     * too. */
    _Alignas(64) gdouble u[FRACTAL_BATCH_CAPACITY];
    gdouble v[FRACTAL_BATCH_CAPACITY];
    gsize size;
} FractalPlaces;

typedef struct {
    /* The values for the gradient; NAN where there is none. FRACTAL_SLACK spare elements follow. */
    gdouble *values;
    gfloat *details; /* whatever else the renderer's shader needs, sample after sample */
    gsize n_details; /* for each sample */
} FractalSamples;

typedef struct {
    /* Runs on any thread. The result points into the scratch memory, and means nothing if it was
     * cancelled. */
    FractalSamples (*sample)(gconstpointer data, const FractalPlaces *places, gpointer scratch,
                             GCancellable *cancellable);
    gconstpointer data;
    gsize scratch_size;
    gsize n_details;
} FractalSampler;

static inline FractalSamples fractal_samples_new(gsize n, gsize n_details)
{
    return (FractalSamples){g_new0(gdouble, n + FRACTAL_SLACK), g_new(gfloat, n * n_details + 1),
                            n_details};
}

static inline void fractal_samples_clear(FractalSamples *samples)
{
    g_free(samples->values);
    g_free(samples->details);
    *samples = (FractalSamples){0};
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalSamples, fractal_samples_clear)

static inline FractalSamples fractal_samples_from(FractalSamples samples, gsize first)
{
    return (FractalSamples){samples.values + first, samples.details + first * samples.n_details,
                            samples.n_details};
}

static inline void fractal_samples_copy(FractalSamples to, FractalSamples from, gsize n)
{
    memcpy(to.values, from.values, n * sizeof *from.values);
    if (to.n_details > 0)
        memcpy(to.details, from.details, n * to.n_details * sizeof *from.details);
}
