/* Places in rows: (u + column * step_u, v + row * step_v). */
#pragma once

#include "sampling/sampler.h"

typedef struct {
    gdouble u, v, step_u, step_v;
    gsize columns, rows;
} FractalLattice;

/* The centres of a rectangle of pixels, each scale times as wide as those of a picture of that
 * size. */
FractalLattice fractal_lattice_of_pixels(const FractalRect *rect, gint scale, gint width,
                                         gint height);

/* Lists as many whole rows as fit, from this place on, and returns how many places that is. */
gsize fractal_lattice_place(FractalLattice lattice, gsize first, FractalPlaces *places);
