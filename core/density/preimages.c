/* Solves z_n(c) = the view's centre for small n, from a grid of starts, and refines the cells
 * round the solutions. */
#include "density/preimages.h"

#include <math.h>

#define LAST_STEP 8
#define STARTS_ACROSS 40
#define NEWTON_STEPS 14
/* A patch whose slope is more than this gives too little light to see. */
#define STEEPEST 40
#define MOST_PATCHES 200
#define HOPED_HITS 0.5f

typedef struct {
    gdouble re, im, radius;
} Patch;

static void step_towards(FractalShots *shots, gsize i, const FractalPlot *plot)
{
    gdouble(*m)[2] = shots->slopes[i];
    const gdouble u = plot->center_re - shots->z[0][i], v = plot->center_im - shots->z[1][i];
    const gdouble scale = 1 / (m[0][0] * m[1][1] - m[0][1] * m[1][0]);

    shots->z[0][i] = shots->c[0][i] += scale * (m[1][1] * u - m[0][1] * v);
    shots->z[1][i] = shots->c[1][i] += scale * (m[0][0] * v - m[1][0] * u);
}

static void add_patch(GArray *patches, const FractalShots *shots, gsize i,
                      const FractalOrbits *orbits, const FractalPlot *plot)
{
    const gdouble(*m)[2] = shots->slopes[i];
    const gdouble slope = sqrt(fabs(m[0][0] * m[1][1] - m[0][1] * m[1][0])),
                  reach = sqrt(plot->reach);
    const Patch patch = {shots->c[0][i], orbits->symmetric ? fabs(shots->c[1][i]) : shots->c[1][i],
                         MIN(reach / slope, sqrt(reach))};
    gboolean is_new =
        slope < STEEPEST && patches->len < MOST_PATCHES &&
        hypot(shots->z[0][i] - plot->center_re, shots->z[1][i] - plot->center_im) < reach / 8;

    for (guint k = 0; is_new && k < patches->len; k++) {
        const Patch *other = &g_array_index(patches, Patch, k);

        is_new = hypot(other->re - patch.re, other->im - patch.im) > other->radius / 4;
    }
    if (is_new)
        g_array_append_val(patches, patch);
}

static GArray *find_patches(const FractalOrbits *orbits, const FractalPlot *plot)
{
    GArray *patches = g_array_new(FALSE, FALSE, sizeof(Patch));
    g_autofree FractalShots *shots = g_new(FractalShots, 1);

    shots->size = (gsize)STARTS_ACROSS * STARTS_ACROSS;
    for (guint32 n = 2; n <= LAST_STEP; n++) {
        for (gsize i = 0; i < shots->size; i++) {
            const gsize column = i % STARTS_ACROSS, row = i / STARTS_ACROSS;

            shots->z[0][i] = shots->c[0][i] = 4 * ((gdouble)column + 0.5) / STARTS_ACROSS - 2;
            shots->z[1][i] = shots->c[1][i] = 4 * ((gdouble)row + 0.5) / STARTS_ACROSS - 2;
            shots->moves_c[i] = 1;
            shots->steps[i] = n - 1;
        }
        for (guint turn = 0; turn <= NEWTON_STEPS; turn++) {
            fractal_density_kernels(orbits->isa)->shoot(&orbits->iteration, shots, NULL);
            for (gsize i = 0; i < shots->size; i++)
                if (turn < NEWTON_STEPS)
                    step_towards(shots, i, plot);
                else
                    add_patch(patches, shots, i, orbits, plot);
        }
    }
    return patches;
}

/* The radius of the smallest patch that the cell touches; infinite if there is none. */
static gdouble find_radius(const FractalCell *cell, const GArray *patches)
{
    const gdouble half = cell->side / 2;
    gdouble radius = INFINITY;

    for (guint k = 0; k < patches->len; k++) {
        const Patch *patch = &g_array_index(patches, Patch, k);

        if (fabs(cell->re + half - patch->re) < half + patch->radius &&
            fabs(cell->im + half - patch->im) < half + patch->radius)
            radius = MIN(radius, patch->radius);
    }
    return radius;
}

// NOLINTNEXTLINE(misc-no-recursion): down to FRACTAL_SMALLEST_CELL
static void add_cell(GArray *cells, FractalCell cell, const GArray *patches)
{
    const gdouble radius = find_radius(&cell, patches);

    if (cell.side > radius / 2 && cell.side > FRACTAL_SMALLEST_CELL) {
        for (guint k = 0; k < 4; k++)
            add_cell(cells, fractal_cell_get_quarter(cell, k), patches);
        return;
    }
    if (isfinite(radius) && cell.hits < HOPED_HITS) {
        cell.hits = cell.hope = HOPED_HITS;
        cell.evidence = 2;
    }
    g_array_append_val(cells, cell);
}

void fractal_importance_add_preimages(FractalImportance *importance, const FractalOrbits *orbits,
                                      const FractalPlot *plot)
{
    g_autoptr(GArray) patches = find_patches(orbits, plot);
    g_autoptr(GArray) old = importance->cells;

    importance->cells = g_array_sized_new(FALSE, FALSE, sizeof(FractalCell), old->len);
    for (gsize i = 0; i < old->len; i++)
        add_cell(importance->cells, *fractal_cell_at(old, i), patches);
}
