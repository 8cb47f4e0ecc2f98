/* Builds the tree of linear approximations over a track (bivariate linear approximation). */
#pragma once

#include "engine/engine.h"
#include "escape/deep/reference.h"

gboolean fractal_approximations_build(FractalReference *track, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error);
