/* Metropolis chains, which spread one rare hit over all of the view.
 *
 * If z_n(c) is in view, then moving c by (w - z_n) / z_n' sends z_n to about w, for any w in view.
 * So one hit leads to a whole layer of the picture: the image under z_n of a small patch of c.
 * The hit's weight is shared among the steps of a chain that makes such moves, and keeps its n and
 * its cell. The hits of a cell already have the distribution that these moves preserve, so the
 * picture's expectation is unchanged. A long chain splits in two as it goes, so that many run side
 * by side in the vector lanes. */
#pragma once

#include "density/importance.h"

/* Roughly the nanoseconds of a task that has chains, and so the most for one chain. Chains fill the
 * vectors only when many run at once, so such a task has several batches. */
#define FRACTAL_CHAIN_TIME 2e7

typedef struct FractalChains FractalChains;

typedef struct {
    guint64 weight;
    guint32 length; /* of its orbit */
    guint32 half;   /* of the histogram: 0 or 1, at random for each hit */
} FractalChainStep;

/* Plots the z of each shot, with the weight of the matching step. */
typedef void (*FractalShotsFunc)(gpointer data, const FractalShots *shots,
                                 const FractalChainStep *steps);

FractalChains *fractal_chains_new(const FractalImportance *importance, const FractalOrbits *orbits,
                                  const FractalPlot *plot, guint64 seed, GCancellable *cancellable);
void fractal_chains_free(FractalChains *chains);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalChains, fractal_chains_free)

/* Starts a chain for each hit of the batch's orbits from spread cells, and sets the lengths of
 * those orbits to 0, so that they are not plotted as well. The batch has been iterated. */
void fractal_chains_take(FractalChains *chains, FractalBatch *batch, const guint32 *cells);

/* Runs all chains to their ends, with the batch as scratch. Returns the estimated nanoseconds. */
gdouble fractal_chains_run(FractalChains *chains, FractalBatch *batch, FractalShotsFunc plot,
                           gpointer data);
