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
    /* The caller's. */
    gdouble re[FRACTAL_BATCH_CAPACITY], im[FRACTAL_BATCH_CAPACITY];
    /* For kernels that follow orbits a second time: about how far, or 0 for not at all. */
    guint32 lengths[FRACTAL_BATCH_CAPACITY];

    /* The results. */
    gdouble values[FRACTAL_BATCH_CAPACITY]; /* NAN inside */
    guint32 counts[FRACTAL_BATCH_CAPACITY];

    /* The kernels' own. */
    FractalLanes running, escaped;
    gdouble fingerprints[FRACTAL_BATCH_CAPACITY]; /* of an earlier z of each running orbit */
    gdouble escaped_at[FRACTAL_BATCH_CAPACITY];   /* the n of each escaped lane's z */

    gsize size;   /* the caller's */
    gdouble work; /* a result: the cost in plain steps of one orbit, counted and not timed */
} FractalBatch;

typedef struct {
    /* Fills in counts and values; they mean nothing if it was cancelled. Where values are smooth,
     * a count may be low by as much as a run of steps. */
    void (*count)(const FractalIteration *iteration, FractalBatch *batch,
                  GCancellable *cancellable);
} FractalPlaneKernels;

FRACTAL_DECLARE_KERNELS(FractalPlaneKernels, fractal_plane_kernels)
