/* Builds the tree of linear approximations over a reference (bivariate linear approximation). */
#pragma once

#include "engine/engine.h"
#include "escape/deep/reference.h"

gboolean fractal_approximations_build(FractalReference *reference, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error);
