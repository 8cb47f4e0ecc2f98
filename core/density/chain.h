/* What the parts of chains.h share. */
#pragma once

#include "density/chains.h"

/* Chains are stepped so many at a time, which the cache can hold. */
#define SLICE 2048

/* Where an orbit lands, from the start that its chain moves. The view is the square of side 1 round
 * 0. */
typedef struct {
    gdouble start[2], z[2], place[2];
    gdouble slope[2][2], determinant; /* of the place, by the start */
} Landing;

typedef struct {
    Landing landing;
    const FractalCell *cell;
    gdouble weight; /* of each step */
    gdouble c[2];   /* if it is not the start */
    guint32 n, length, steps;
    guint32 stretch; /* the steps of the orbit from the start to z_n */
    gboolean is_conjugate;
    gdouble aim[2], first_determinant; /* while it is brought into view */
} Chain;

typedef struct {
    guint32 chain;
    gdouble reach, side; /* see find_side() */
    Landing landing;
} Move;

struct FractalChains {
    const FractalImportance *importance;
    const FractalOrbits *orbits;
    FractalPlot window, listing;
    GCancellable *cancellable;
    guint64 random;
    GArray *running;
    const FractalBatch *batch; /* with its cells, while hits are listed */
    const guint32 *cells;
    FractalShots shots;
    Move moves[SLICE];
    guint64 weights[SLICE];
    guint32 lengths[FRACTAL_BATCH];
};

/* The start that would move it so far, if it were linear. */
static inline void aim(const Landing *from, gdouble u, gdouble v, gdouble *start)
{
    const gdouble scale = 1 / from->determinant;

    start[0] = from->start[0] + scale * (from->slope[1][1] * u - from->slope[0][1] * v);
    start[1] = from->start[1] + scale * (from->slope[0][0] * v - from->slope[1][0] * u);
}

/* Gives each a chance to move. Returns roughly how many nanoseconds that took. */
gdouble fractal_chains_move(FractalChains *chains, Chain *slice, gsize size, FractalBatch *batch);
/* Sorts them all, and finds where each one is; and given a batch to work in, its length. */
void fractal_chains_place(FractalChains *chains, FractalBatch *batch);
/* Readies the chains that have been taken for their first step. */
void fractal_chains_start(FractalChains *chains, FractalBatch *batch);
