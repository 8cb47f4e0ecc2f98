/* What the parts of chains.h share. */
#pragma once

#include "density/chains.h"

/* Chains are stepped so many at a time, which the cache can hold. */
#define SLICE 2048

/* The most that run at once. Beyond that, hits are thinned out, and chains do not split. */
#define MOST_CHAINS (1 << 17)

/* Where an orbit lands, from the start that its chain moves. The view is the square of side 1 round
 * 0. */
typedef struct {
    gdouble start[2], z[2], place[2];
    gdouble slope[2][2], determinant; /* of the place, by the start */
    gboolean is_in_wedge;             /* of a kaleidoscope, if there is one */
} Landing;

typedef struct {
    Landing landing;
    const FractalCell *cell;
    gdouble weight; /* of each step */
    gdouble c[2];   /* if it is not the start */
    guint32 n, length, steps;
    guint32 stretch; /* the steps of the orbit from the start to z_n */
    gboolean is_conjugate;
    guint32 half;
    gdouble goal[2]; /* a place, while it is brought into view */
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
    gdouble thinning;          /* one in so many hits starts a chain, and weighs that much more */
    const FractalBatch *batch; /* with its cells, while hits are listed */
    const guint32 *cells;
    FractalShots shots;
    Move moves[SLICE];
    guint32 lane_moves[SLICE]; /* for each orbit that goes on in a batch, its move */
    FractalChainStep steps[SLICE];
    guint32 plain_lengths[FRACTAL_BATCH]; /* of a batch's orbits that start no chains */
    gdouble time;                         /* spent so far, roughly in nanoseconds */
};

static inline gboolean moves_c(const Chain *chain)
{
    return chain->stretch + 1 == chain->n;
}

/* The start that would move it so far, if it were linear. */
static inline void aim(const Landing *from, gdouble u, gdouble v, gdouble *start)
{
    const gdouble scale = 1 / from->determinant;

    start[0] = from->start[0] + scale * (from->slope[1][1] * u - from->slope[0][1] * v);
    start[1] = from->start[1] + scale * (from->slope[0][0] * v - from->slope[1][0] * u);
}

/* Shares a weight among as many steps as it is worth. */
void fractal_chains_assign_steps(const FractalChains *chains, Chain *chain, gdouble weight);
/* Gives each a chance to move. */
void fractal_chains_move(FractalChains *chains, Chain *slice, gsize size, FractalBatch *batch);
/* Finds where each one is; and given a batch to work in, its length. They are in order of stretch.
 */
void fractal_chains_place(FractalChains *chains, GArray *array, FractalBatch *batch);
/* Puts the running ones in that order, and places them. */
void fractal_chains_sort(FractalChains *chains);
/* Readies the chains that have been taken for their first step. */
void fractal_chains_start(FractalChains *chains, FractalBatch *batch);
