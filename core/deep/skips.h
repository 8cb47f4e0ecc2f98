/* Builds the tree of linear approximations over a track (bivariate linear approximation). */
#pragma once

#include "deep/track.h"
#include "render/engine.h"

gboolean fractal_skips_build(FractalTrack *track, const FractalJob *job,
                             const FractalIteration *iteration, GError **error);
