/* Takes a sample at every place of a lattice whose steps are one pixel. */
#pragma once

#include "sampling/lattice.h"
#include "sampling/scene.h"

/* The samples must have room for them all. */
gboolean fractal_grid_sample(const FractalJob *job, const FractalScene *scene,
                             const FractalLattice *lattice, FractalSamples samples, GError **error);
