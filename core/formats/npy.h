#pragma once

#include "fractal-layer.h"
#include "plane/view.h"

/* Writes the grid's escape counts for NumPy, whole or not at all. */
gboolean fractal_save_grid(FractalEngine *engine, const FractalRecipe *recipe,
                           const FractalGrid *grid, const gchar *filename,
                           GCancellable *cancellable, GError **error);
