/* Makes lattices of pixel centres, and lists a lattice's places in batches. */
#include "sampling/lattice.h"

FractalLattice fractal_lattice_of_pixels(const FractalRect *rect, gint scale, gint width,
                                         gint height)
{
    return (FractalLattice){.u = (rect->x + 0.5) * scale - width / 2.0,
                            .v = height / 2.0 - (rect->y + 0.5) * scale,
                            .step_u = scale,
                            .step_v = -scale,
                            .columns = (gsize)rect->width,
                            .rows = (gsize)rect->height};
}

gsize fractal_lattice_place(FractalLattice lattice, gsize first, FractalPlaces *places)
{
    const gsize first_row = first / lattice.columns;
    const gsize rows = MIN(FRACTAL_BATCH / lattice.columns, lattice.rows - first_row);

    for (gsize row = 0; row < rows; row++) {
        const gdouble v = lattice.v + (gdouble)(first_row + row) * lattice.step_v;
        const gsize start = row * lattice.columns;

        for (gint column = 0; column < (gint)lattice.columns; column++) {
            places->u[start + (gsize)column] = lattice.u + column * lattice.step_u;
            places->v[start + (gsize)column] = v;
        }
    }
    return places->size = rows * lattice.columns;
}
