/* Paints one tile of an escape-time picture, with adaptive anti-aliasing. */
#pragma once

#include "escape/sampler.h"

typedef struct {
    const FractalSampler *sampler;
    const FractalColorizer *colorizer;
    GCancellable *cancellable;
    gint width, height;
    guint antialias;
    gfloat threshold;
} FractalPainter;

gsize fractal_painter_scratch_size(void);

/* Runs on a worker. */
void fractal_painter_paint(const FractalPainter *painter, const FractalRect *tile, gpointer scratch,
                           FractalLight *light);
