/* Spreads out the orbits that would show as bright specks.
 *
 * In a zoomed view, a hit from a cell that is seldom drawn from weighs a great deal. Its weight is
 * shared among several Metropolis chains, which start at its c and wander among the points of that
 * cell in proportion to their hits. Only where each chain ends is plotted. The hits of a cell are
 * already distributed as such a chain would leave them, so the expectation stays as it was. */
#pragma once

#include "density/importance.h"

typedef struct {
    gdouble re, im;
    gdouble energy; /* the weight of all of its hits together */
    guint32 hits, cell;
} FractalChain;

typedef struct {
    const FractalImportance *importance;
    const FractalOrbits *orbits;
    const FractalPlot *plot;
    GCancellable *cancellable;
    guint64 random;
} FractalSpreader;

/* Takes the heavy orbits out of a batch that has been iterated. Returns how many there are. */
gsize fractal_specks_take(const FractalImportance *importance, FractalBatch *batch,
                          const guint32 *cells, FractalChain *heavy);

/* Runs the chains of those that hit the view, working in the batch. Returns their ends. */
GArray *fractal_specks_spread(FractalSpreader *spreader, FractalChain *heavy, gsize n,
                              FractalBatch *batch);
