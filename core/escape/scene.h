/* What all the tiles of an escape-time picture share. */
#pragma once

#include "escape/painter.h"
#include "render/tiles.h"

typedef struct {
    FractalSampler *sampler;
    FractalSpread spreads[2];
} FractalScene;

typedef enum {
    FRACTAL_SCENE_COUNTS,
    FRACTAL_SCENE_PICTURE,
    FRACTAL_SCENE_ANY_COLORS, /* for a picture whose colour keys may change */
} FractalScenePurpose;

FractalScene *fractal_scene_new(const FractalJob *job, const FractalPicture *picture,
                                FractalScenePurpose purpose, GError **error);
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
