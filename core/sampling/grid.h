/* Takes a sample at every place of a lattice whose steps are one pixel. */
#pragma once

#include "sampling/lattice.h"
#include "sampling/scene.h"

/* `samples` must have room for every place of the lattice. */
gboolean fractal_grid_sample(const FractalJob *job, const FractalScene *scene,
                             const FractalLattice *lattice, FractalSamples samples, GError **error);
