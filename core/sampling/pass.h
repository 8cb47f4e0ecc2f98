/* Paints all the tiles of a scene. */
#pragma once

#include "sampling/painter.h"

/* The resolution and anti-aliasing of one pass over a picture, and where it keeps its samples. */
typedef struct {
    gint scale, tile_side;
    guint antialias;
    gboolean may_refine;
    FractalTileMemory *memories; /* for each tile, row by row; or NULL */
} FractalPass;

gboolean fractal_pass_paint(const FractalPass *pass, const FractalSceneClass *class,
                            const FractalScene *scene, const FractalJob *job,
                            const FractalRequest *request, const FractalSink *sink, GError **error);

/* A renderer's prepare(), paint() and release(). */
gpointer fractal_sampling_prepare(const FractalSceneClass *class, const FractalJob *job,
                                  const FractalRequest *request, GError **error);
gboolean fractal_sampling_paint(gconstpointer prepared, const FractalJob *job,
                                const FractalSink *sink, GError **error);
void fractal_sampling_release(gpointer prepared);
