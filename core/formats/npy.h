/* Saves the numbers behind a picture, or a grid of escape counts, as a NumPy .npy file. */
#pragma once

#include "engine/tiles.h"
#include "plane/view.h"

/* Writes the numbers behind a picture, as the source gives them. */
gboolean fractal_npy_write(const gchar *filename, const FractalPicture *picture,
                           FractalTileSource source, gpointer data, GError **error);

/* Writes the grid's escape counts for NumPy, whole or not at all. */
gboolean fractal_save_grid(FractalEngine *engine, const FractalRecipe *recipe,
                           const FractalGrid *grid, const gchar *filename,
                           GCancellable *cancellable, GError **error);
