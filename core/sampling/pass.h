/* Paints all the tiles of a scene. */
#pragma once

#include "sampling/painter.h"

/* How much of the work to do, and where to keep it. */
typedef struct {
    gint scale, tile_side;
    guint antialias;
    gboolean may_refine;
    FractalTileMemory *memories; /* for each tile, row by row; or NULL */
} FractalPass;

gboolean fractal_pass_paint(const FractalPass *pass, const FractalSceneClass *class,
                            const FractalScene *scene, const FractalJob *job,
                            const FractalRequest *request, const FractalSink *sink, GError **error);

/* A renderer's paint(). */
gboolean fractal_sampling_paint(const FractalSceneClass *class, const FractalJob *job,
                                const FractalRequest *request, const FractalSink *sink,
                                GError **error);
