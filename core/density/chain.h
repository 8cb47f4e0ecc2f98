/* The state of chains, shared by chains.c, moves.c and starts.c. */
#pragma once

#include "density/chains.h"

/* Chains are stepped in slices of this many, which the cache can hold. */
#define SLICE 2048

/* The most chains that run at once. Beyond that, hits are thinned out, and chains do not split. */
#define MOST_CHAINS (1 << 17)

/* Where a chain's z_n lands. The start is the point that the chain moves: c, or a later z of its
 * orbit. The place is z in the view's coordinates, in which the view is the unit square round 0. */
typedef struct {
    gdouble start[2], z[2], place[2];
    gdouble slope[2][2], determinant; /* the Jacobian of the place by the start */
    gboolean is_in_wedge;             /* of a kaleidoscope, if there is one */
} Landing;

typedef struct {
    Landing landing;
    const FractalCell *cell;
    gdouble weight;        /* of each step */
    gdouble c[2];          /* used only if the start is a later z */
    guint32 n;             /* the hit is z_n, where z_1 is c */
    guint32 length;        /* of the orbit; 0 marks a chain that is to be dropped */
    guint32 steps;         /* of the chain, that are still to be plotted */
    guint32 stretch;       /* the steps of the orbit from the start to z_n */
    gboolean is_conjugate; /* the hit is the mirror image of z_n */
    guint32 half;          /* of the histogram */
    gdouble goal[2];       /* the place that it is walked to from a widened window */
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
    gdouble thinning;          /* one hit in this many starts a chain, with that much more weight */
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

/* Whether c belongs to the other of two maps. */
static inline gboolean is_left_out(const FractalChains *chains, gdouble re, gdouble im)
{
    const GArray *cells = chains->importance->left_out;

    return cells && fractal_cells_find(cells, re, chains->orbits->symmetric ? fabs(im) : im);
}

/* One Newton step: the start that would move the place by (u, v), if the map were linear. */
static inline void aim(const Landing *from, gdouble u, gdouble v, gdouble *start)
{
    const gdouble scale = 1 / from->determinant;

    start[0] = from->start[0] + scale * (from->slope[1][1] * u - from->slope[0][1] * v);
    start[1] = from->start[1] + scale * (from->slope[0][0] * v - from->slope[1][0] * u);
}

/* Chooses the chain's number of steps, and divides the weight among them. */
void fractal_chains_assign_steps(const FractalChains *chains, Chain *chain, gdouble weight);
/* Tries one move for each chain of the slice. */
void fractal_chains_move(FractalChains *chains, Chain *slice, gsize size, FractalBatch *batch);
/* Works out each chain's landing from its start and, if there is a batch to work in, its orbit's
 * length. The chains must be sorted by stretch. */
void fractal_chains_place(FractalChains *chains, GArray *array, FractalBatch *batch);
/* Sorts the running chains by stretch, and places them. */
void fractal_chains_sort(FractalChains *chains);
/* Prepares the running chains for their first step. */
void fractal_chains_start(FractalChains *chains, FractalBatch *batch);
