/* Finds the formula, IFS and palette files that a .par file names. They lie in the .par file's
 * folder, or in its sibling folders "formulas", "ifs" and "maps". The names come from DOS, so their
 * letter case and any folders in them are ignored. */
#pragma once

#include "formats/fractint/blocks.h"

typedef struct {
    gchar *folder;     /* NULL if there are no files to look at */
    GHashTable *known; /* from a path to its blocks */
} FractalNeighbors;

/* The neighbours of the named file; with NULL, there are none. */
FractalNeighbors fractal_neighbors_new(const gchar *filename);
void fractal_neighbors_clear(FractalNeighbors *neighbors);

/* Finds a formula or a system: in the named file, which may be NULL; else among the .par file's own
 * blocks; else in every .frm or .ifs file. Returns NULL if it is not found. */
const FractalBlock *fractal_neighbors_find_block(const FractalNeighbors *neighbors,
                                                 const GPtrArray *own, FractalBlockKind kind,
                                                 const gchar *file, const gchar *name);
/* The colours of the named .map file; NULL if it is missing or unreadable. */
GArray *fractal_neighbors_read_map(const FractalNeighbors *neighbors, const gchar *file);
