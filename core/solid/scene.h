/* A solid as a renderer that samples pixels. */
#pragma once

#include "color/distribution.h"
#include "sampling/scene.h"

extern const FractalSceneClass fractal_solid_scene_class;

/* The values that the view has: those for the gradient, or in a depth map, the distances. */
gboolean fractal_solid_probe(const FractalJob *job, const FractalRequest *request,
                             FractalDistribution *values, GError **error);
