/* Finds the formula and palette files that a .par file names. They lie in the .par file's folder,
 * or in its sibling folders "formulas" and "maps". The names come from DOS, so their letter case
 * and any folders in them are ignored. */
#pragma once

#include "formats/fractint/blocks.h"

typedef struct {
    gchar *folder;     /* NULL if there are no files to look at */
    GHashTable *known; /* from a path to its blocks */
} FractalNeighbors;

/* The neighbours of the named file; with NULL, there are none. */
FractalNeighbors fractal_neighbors_new(const gchar *filename);
void fractal_neighbors_clear(FractalNeighbors *neighbors);

/* Finds a formula in the named file, or in every .frm file if `file` is NULL. Returns NULL if it is
 * not found. */
const FractalBlock *fractal_neighbors_find_formula(const FractalNeighbors *neighbors,
                                                   const gchar *file, const gchar *name);
/* The colours of the named .map file; NULL if it is missing or unreadable. */
GArray *fractal_neighbors_read_map(const FractalNeighbors *neighbors, const gchar *file);
