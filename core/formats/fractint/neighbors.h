/* The formulas and palettes that a .par file names. They lie beside it, or in the folders
 * "formulas" and "maps" beside its own. Their names come from DOS, so letter case and folders do
 * not count. */
#pragma once

#include "formats/fractint/blocks.h"

typedef struct {
    gchar *folder;     /* NULL if there are no files to look at */
    GHashTable *known; /* from a path to its blocks */
} FractalNeighbors;

/* Of that file, which may be NULL. */
FractalNeighbors fractal_neighbors_new(const gchar *filename);
void fractal_neighbors_clear(FractalNeighbors *neighbors);

/* Looks in the file of that name, or with NULL in every .frm file. NULL if it is not found. */
const FractalBlock *fractal_neighbors_find_formula(const FractalNeighbors *neighbors,
                                                   const gchar *file, const gchar *name);
/* NULL if there is none that can be read. */
GArray *fractal_neighbors_read_map(const FractalNeighbors *neighbors, const gchar *file);
