/* The numbers that colour some points. */
#pragma once

#include "plane/kernels.h"

/* Outside, the slope of the smooth value, for a height of the view. Inside, x is the period, or
 * log2 of the orbit's nearest approach to 0. */
typedef struct {
    gfloat x, y;
} FractalDetail;

typedef struct {
    gdouble *values;        /* NAN inside */
    FractalDetail *details; /* NULL if the colouring needs none */
} FractalSamples;

static inline FractalSamples fractal_samples_new(gsize n, gboolean with_details)
{
    return (FractalSamples){g_new0(gdouble, n + FRACTAL_SLACK),
                            with_details ? g_new(FractalDetail, n + 1) : NULL};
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
    return (FractalSamples){samples.values + first,
                            samples.details ? samples.details + first : NULL};
}

static inline void fractal_samples_copy(FractalSamples to, FractalSamples from, gsize n)
{
    memcpy(to.values, from.values, n * sizeof *from.values);
    if (to.details && from.details)
        memcpy(to.details, from.details, n * sizeof *from.details);
}
