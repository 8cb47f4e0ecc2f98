/* What a renderer that samples pixels provides, to be given anti-aliasing and a preview. */
#pragma once

#include "picture/renderer.h"
#include "sampling/sampler.h"
#include "sampling/settings.h"

/* What all the tiles of a picture share. A renderer's own scene begins with this. */
typedef struct {
    FractalSampler sampler;
    guint32 limit; /* of iterations, to show to the user; or 0 */
    /* Where the second differences of the values are below this, no detail lies between the
     * samples, and values may be interpolated. 0 if the renderer cannot promise that. */
    gdouble flatness;
    gboolean is_premapped; /* its shaders get samples that have been through premap() */
} FractalScene;

/* Work that comes before a scene and may be long, such as finding a limit. A renderer's own search
 * begins with this. */
typedef struct {
    gboolean is_done;
    gdouble coverage; /* the share of the view that a scene made now would show */
} FractalSearch;

typedef struct FractalSceneClass {
    gsize antialias_offset; /* of FractalAntialiasSettings in the renderer's settings */
    gdouble extra_cost; /* how much more a pixel takes than a point of the probe; 0 for no more */

    /* A preview's scene must serve any colours, and is made from what its search has found so far.
     * For a final picture there is no search. */
    FractalScene *(*new_scene)(const FractalJob *job, const FractalRequest *request,
                               const FractalSearch *search, GError **error);
    void (*free_scene)(FractalScene *scene);

    /* After a failed step, the search can go on. */
    FractalSearch *(*new_search)(const FractalRequest *request, GError **error);
    gboolean (*step_search)(FractalSearch *search, const FractalJob *job, GError **error);
    void (*free_search)(FractalSearch *search);

    /* The spacing of the samples is in heights of the view. */
    gpointer (*new_shader)(const FractalScene *scene, const FractalJob *job,
                           const FractalRequest *request, gdouble spacing);
    /* Runs on any thread. */
    void (*shade)(gconstpointer shader, FractalSamples samples, gsize n, FractalLight *light);
    void (*free_shader)(gpointer shader);

    /* premap() and restate() are for keyframes, and run on any thread. premap() does once, to new
     * samples, the work that the shader of every frame would repeat. */
    void (*premap)(const FractalRequest *request, FractalSamples samples, gsize n);
    /* Converts the samples' details to what they would be in another view. The map takes that
     * view's places to the scene's. */
    void (*restate)(const FractalScene *scene, gdouble map[2][3], FractalSamples samples, gsize n);
} FractalSceneClass;

static inline const FractalAntialiasSettings *
fractal_scene_get_antialias(const FractalSceneClass *class, const FractalRequest *request)
{
    return (gconstpointer)((const guint8 *)request->settings + class->antialias_offset);
}
