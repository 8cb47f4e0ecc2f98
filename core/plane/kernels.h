/* Escape counts of the built-in formulas, for a batch of points at a time. */
#pragma once

#include "plane/iteration.h"
#include "simd/isa.h"

/* The most points in one call: half of a tile with its border. */
#define FRACTAL_BATCH 8464
#define FRACTAL_BATCH_CAPACITY (FRACTAL_BATCH + FRACTAL_SLACK)

/* Orbits in progress, one in each lane. */
typedef struct {
    gdouble z_re[FRACTAL_BATCH_CAPACITY], z_im[FRACTAL_BATCH_CAPACITY];
    gdouble t_re[FRACTAL_BATCH_CAPACITY], t_im[FRACTAL_BATCH_CAPACITY];
    gdouble index[FRACTAL_BATCH_CAPACITY]; /* which point of the batch this is */
} FractalLanes;

typedef struct {
    /* Input: the points. */
    gdouble re[FRACTAL_BATCH_CAPACITY], im[FRACTAL_BATCH_CAPACITY];
    /* Input for kernels that follow orbits a second time: about how many steps each orbit takes, or
     * 0 to leave it out. */
    guint32 lengths[FRACTAL_BATCH_CAPACITY];

    /* The results. */
    gdouble values[FRACTAL_BATCH_CAPACITY]; /* NAN inside */
    guint32 counts[FRACTAL_BATCH_CAPACITY];

    /* The kernels' working memory. */
    FractalLanes running, escaped;
    gdouble fingerprints[FRACTAL_BATCH_CAPACITY]; /* of an earlier z of each running orbit */
    gdouble escaped_at[FRACTAL_BATCH_CAPACITY];   /* the n of each escaped lane's z */

    gsize size;   /* input: the number of points */
    gdouble work; /* a result: the cost in plain steps of single orbits, counted and not timed */
} FractalBatch;

typedef struct {
    /* Fills in counts and values; they mean nothing if it was cancelled. Where values are smooth,
     * a count may be low by as much as a run of steps. */
    void (*count)(const FractalIteration *iteration, FractalBatch *batch,
                  GCancellable *cancellable);
} FractalPlaneKernels;

FRACTAL_DECLARE_KERNELS(FractalPlaneKernels, fractal_plane_kernels)
