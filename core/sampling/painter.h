/* Paints one tile of a picture, with adaptive anti-aliasing. */
#pragma once

#include "sampling/scene.h"

typedef struct {
    const FractalSampler *sampler;
    const FractalSceneClass *class;
    gconstpointer shader;
    FractalIsa isa;
    GCancellable *cancellable;
    gint width, height;
    gint scale; /* each painted pixel stands for this many of the picture's, each way */
    guint antialias;
    gboolean may_refine; /* if FALSE, anti-aliasing uses only samples in the tile's memory */
    gfloat threshold;
} FractalPainter;

/* The samples of a tile, kept so that the tile can be painted again without iterating. The struct
 * starts zeroed. */
typedef struct {
    FractalSamples centers, subsamples;
    guint16 *detailed;
    gsize n_detailed;
    gboolean refined;
} FractalTileMemory;

void fractal_tile_memory_clear(FractalTileMemory *memory);

gsize fractal_painter_scratch_size(const FractalSampler *sampler);

/* Runs on a worker. The memory may be NULL. */
void fractal_painter_paint(const FractalPainter *painter, const FractalRect *tile,
                           FractalTileMemory *memory, gpointer worker_memory, FractalLight *light);
