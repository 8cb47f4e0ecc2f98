/* Decides when a view is too deep for doubles, and finds the orbits to perturb. */
#pragma once

#include "escape/deep/orbit.h"
#include "escape/statistic.h"
#include "plane/view.h"

typedef struct {
    FractalPerturbation perturbation;
    FractalIteration iteration;
    FractalAffine map; /* from (u, v) to a delta from the reference */
    FractalReferenceOrbit *start, *critical;
} FractalZoom;

/* Whether the view needs perturbation: whether doubles could misplace points that are `spacing`
 * apart in (u, v). `reach` is half of the view's height in (u, v). */
gboolean fractal_zoom_is_needed(const FractalIteration *iteration, const FractalView *view,
                                gdouble spacing, gdouble reach);

/* The settings give a Julia set's constant, with all of its digits, and the highest limit to
 * expect. */
FractalZoom *fractal_zoom_new(const FractalJob *job, const FractalPlaneSettings *plane,
                              const FractalIteration *iteration, const FractalStatistic *statistic,
                              const FractalView *view, gdouble spacing, GError **error);
/* Prepares the zoom for an image trap too. */
gboolean fractal_zoom_add_trap(FractalZoom *zoom, const FractalImageTrap *trap, GError **error);
void fractal_zoom_free(FractalZoom *zoom);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalZoom, fractal_zoom_free)
