/* Where to draw c. The plane is cut into square cells, and a cell whose orbits give the view more
 * for their cost is drawn from more often. Its orbits weigh that much less, so nothing is biased.
 */
#pragma once

#include "density/orbits.h"

#define FRACTAL_CHAIN_STEPS 20

typedef struct {
    gdouble re, im, side;
    gdouble end;    /* the chance of drawing from this cell or an earlier one */
    guint64 weight; /* inversely as the chance for an area */
    /* What is expected of one draw: the points drawn anywhere, those in view, and the time. */
    gfloat points, hits, cost;
    guint32 chains;  /* that share the weight of each of its hits; see specks.h */
    gfloat evidence; /* how many draws these estimates are worth */
} FractalCell;

typedef struct {
    GArray *cells;
    gdouble unit; /* what a weight of 1 is worth, in uniform draws */
    gdouble cost; /* of an average draw, roughly in nanoseconds */
} FractalImportance;

static inline FractalCell *fractal_cell_at(const GArray *cells, gsize index)
{
    return (FractalCell *)(gpointer)cells->data + index;
}

/* Learns the map from trial orbits, which take about the given time. */
gboolean fractal_importance_learn(FractalImportance *importance, const FractalJob *job,
                                  const FractalOrbits *orbits, const FractalPlot *plot,
                                  gdouble nanoseconds, GError **error);
void fractal_importance_clear(FractalImportance *importance);

/* A round of draws covers all of the map evenly. It is done in batches, which depend on nothing but
 * these numbers, so that threads cannot change the result. */
typedef struct {
    guint64 seed, round;
    guint64 draws; /* in the whole round */
    guint64 batch_size;
} FractalRound;

guint64 fractal_round_count_batches(const FractalRound *round);

/* Fills in a batch's points, and the cell of each. Runs on any thread. */
void fractal_importance_draw(const FractalImportance *importance, const FractalRound *round,
                             guint64 number, FractalBatch *batch, guint32 *cells);
