#include "density/specks.h"

#include "base/random.h"

#include <math.h>

/* A move is from the view's size down to this many bits below, since an orbit may magnify it by any
 * amount before it arrives. */
#define MOVE_BITS 36

gsize fractal_specks_take(const FractalImportance *importance, FractalBatch *batch,
                          const guint32 *cells, FractalChain *heavy)
{
    gsize n = 0;

    for (gsize i = 0; i < batch->size; i++) {
        if (batch->lengths[i] > 0 && fractal_cell_at(importance->cells, cells[i])->chains > 1) {
            heavy[n++] = (FractalChain){batch->re[i], batch->im[i], .cell = cells[i]};
            batch->lengths[i] = 0;
        }
    }
    return n;
}

/* Counts the hits of the batch's points. */
static void try_batch(const FractalSpreader *spreader, FractalBatch *batch, guint32 *hits)
{
    fractal_orbits_find(spreader->orbits, batch, NULL, spreader->cancellable);
    fractal_orbits_count_hits(spreader->orbits, batch, spreader->plot, hits, spreader->cancellable);
}

static void step_chains(FractalSpreader *spreader, FractalChain *chains, gsize n,
                        FractalBatch *batch, guint32 *hits)
{
    const FractalPlot *plot = spreader->plot;
    const gdouble view = plot->height / hypot(plot->matrix[1][0], plot->matrix[1][1]);

    batch->size = n;
    for (gsize i = 0; i < n; i++) {
        const gdouble reach =
            MIN(view, fractal_cell_at(spreader->importance->cells, chains[i].cell)->side) *
            fractal_power_of_2(-(gint64)(MOVE_BITS * fractal_random_next(&spreader->random)));

        batch->re[i] = chains[i].re + reach * (2 * fractal_random_next(&spreader->random) - 1);
        batch->im[i] = chains[i].im + reach * (2 * fractal_random_next(&spreader->random) - 1);
    }
    try_batch(spreader, batch, hits);
    for (gsize i = 0; i < n; i++) {
        const FractalCell *cell = fractal_cell_at(spreader->importance->cells, chains[i].cell);
        const gdouble x = batch->re[i] - cell->re, y = batch->im[i] - cell->im;

        if (fractal_random_next(&spreader->random) * chains[i].hits < hits[i] && x >= 0 &&
            x < cell->side && y >= 0 && y < cell->side)
            chains[i] = (FractalChain){batch->re[i], batch->im[i], chains[i].energy, hits[i],
                                       chains[i].cell};
    }
}

GArray *fractal_specks_spread(FractalSpreader *spreader, FractalChain *heavy, gsize n,
                              FractalBatch *batch)
{
    GArray *chains = g_array_new(FALSE, FALSE, sizeof(FractalChain));
    g_autofree guint32 *hits = g_new(guint32, FRACTAL_BATCH);

    batch->size = n;
    for (gsize i = 0; i < n; i++) {
        batch->re[i] = heavy[i].re;
        batch->im[i] = heavy[i].im;
    }
    try_batch(spreader, batch, hits);
    for (gsize i = 0; i < n; i++) {
        const FractalCell *cell = fractal_cell_at(spreader->importance->cells, heavy[i].cell);

        heavy[i].hits = hits[i];
        heavy[i].energy = (gdouble)cell->weight * hits[i] / cell->chains;
        for (guint k = 0; hits[i] > 0 && k < cell->chains; k++)
            g_array_append_val(chains, heavy[i]);
    }
    for (gsize first = 0; first < chains->len; first += FRACTAL_BATCH)
        for (guint step = 0; step < FRACTAL_CHAIN_STEPS; step++)
            step_chains(spreader, &g_array_index(chains, FractalChain, first),
                        MIN(FRACTAL_BATCH, chains->len - first), batch, hits);
    return chains;
}
