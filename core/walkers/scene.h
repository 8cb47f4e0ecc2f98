/* Paints a world of walkers: either its cells, or the fractal with the wash (wash.h) as its
 * opacity. */
#pragma once

#include "color/colorizer.h"
#include "walkers/world.h"

typedef struct {
    FractalWorld *world;
    FractalIsa isa;
    FractalIteration iteration; /* with a wash, its values are smooth */
    FractalAffine map;          /* from (u, v), in heights of the view, to the plane */
    FractalDistribution distribution;
    gint width, height;
    FractalColorizer *colorizer;
    gfloat *wash;      /* NULL where the cells themselves are shown */
    gint64 next_frame; /* when a preview's next frame is due */
} FractalWalkerScene;

gpointer fractal_walker_scene_new(const FractalJob *job, const FractalRequest *request,
                                  GError **error);
void fractal_walker_scene_free(gpointer data);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalWalkerScene, fractal_walker_scene_free)

/* Gives each pixel of a tile its cell's counter. The data is the scene. */
void fractal_walker_scene_read(gpointer data, const FractalRect *tile, gpointer scratch,
                               gpointer result);
/* Makes the colours and the wash, for the world as it is now. Painting needs them. */
gboolean fractal_walker_scene_color(FractalWalkerScene *scene, const FractalRequest *request,
                                    GError **error);
gboolean fractal_walker_scene_paint(gconstpointer data, const FractalJob *job,
                                    const FractalSink *sink, GError **error);
