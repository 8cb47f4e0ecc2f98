/* What all the tiles of an escape-time picture share. */
#pragma once

#include "engine/tiles.h"
#include "escape/probe.h"
#include "sampling/painter.h"

typedef struct {
    FractalSampler *sampler;
    FractalDistribution spreads[2];
} FractalScene;

/* Refuses a view that is too deep for its formula. */
gboolean fractal_scene_check(const FractalRecipe *recipe, GError **error);

/* Unless it is for colours, its values are counts. */
FractalScene *fractal_scene_new(const FractalJob *job, const FractalPicture *picture,
                                gboolean for_colors, GError **error);
/* Takes over the probe's spreads. */
FractalScene *fractal_scene_new_from_probe(const FractalJob *job, const FractalPicture *picture,
                                           gboolean for_colors, FractalProbe probe, GError **error);
void fractal_scene_free(FractalScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalScene, fractal_scene_free)

/* How much of the work to do, and where to keep it. */
typedef struct {
    gint scale, tile_side;
    guint antialias;
    gboolean may_refine;
    FractalTileMemory *memories; /* for each tile, row by row; or NULL */
} FractalPass;

gboolean fractal_scene_paint(const FractalScene *scene, const FractalJob *job,
                             const FractalPicture *picture, const FractalPass *pass,
                             const FractalSink *sink, GError **error);
