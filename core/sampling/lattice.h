/* A lattice of places to sample: (u + column * step_u, v + row * step_v). */
#pragma once

#include "sampling/sampler.h"

typedef struct {
    gdouble u, v, step_u, step_v;
    gsize columns, rows;
} FractalLattice;

/* The centres of a rectangle of pixels, each of which covers scale x scale pixels of a picture of
 * width x height. */
FractalLattice fractal_lattice_of_pixels(const FractalRect *rect, gint scale, gint width,
                                         gint height);

/* Lists as many whole rows as fit in a batch, starting at the place with index `first`. Returns the
 * number of places. */
gsize fractal_lattice_place(FractalLattice lattice, gsize first, FractalPlaces *places);
