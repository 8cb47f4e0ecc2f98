/* Spreads a rare hit over all of the view.
 *
 * If z_n(c) is in view, then moving c by (w - z_n) / z_n' sends it to about w, for any w in view.
 * So one hit leads to a whole layer of the picture, which blind draws would take very long to fill.
 * Its weight is shared among the steps of Metropolis chains that make such moves, and keep to its n
 * and its cell. The hits of a cell are already distributed as those chains would leave them, so
 * the expectation stays as it was. One chain starts, and splits as it goes, so that no place is
 * plotted many times over. */
#pragma once

#include "density/importance.h"

typedef struct FractalChains FractalChains;

typedef struct {
    guint64 weight;
    guint32 length; /* of its orbit */
    guint32 half;   /* 0 or 1, at random for each hit */
} FractalChainStep;

/* Each z of the shots is a step that is to be plotted. */
typedef void (*FractalShotsFunc)(gpointer data, const FractalShots *shots,
                                 const FractalChainStep *steps);

FractalChains *fractal_chains_new(const FractalImportance *importance, const FractalOrbits *orbits,
                                  const FractalPlot *plot, guint64 seed, GCancellable *cancellable);
void fractal_chains_free(FractalChains *chains);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalChains, fractal_chains_free)

/* Takes the orbits of cells that are spread out of a batch that has been iterated. */
void fractal_chains_take(FractalChains *chains, FractalBatch *batch, const guint32 *cells);

/* Runs them all to their ends, working in the batch. Returns roughly how many nanoseconds it took.
 */
gdouble fractal_chains_run(FractalChains *chains, FractalBatch *batch, FractalShotsFunc plot,
                           gpointer data);
