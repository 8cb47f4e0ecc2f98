/* The FractalSceneClass of solids, which gives them anti-aliasing and a preview. */
#pragma once

#include "color/distribution.h"
#include "sampling/scene.h"

extern const FractalSceneClass fractal_solid_scene_class;

/* Probes the view for its distribution of values: those for the gradient, or in a depth map, the
 * distances. */
gboolean fractal_solid_probe(const FractalJob *job, const FractalRequest *request,
                             FractalDistribution *values, GError **error);
