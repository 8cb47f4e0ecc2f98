#pragma once

#include "escape/deep/fixed.h"
#include "escape/deep/reference.h"
#include "escape/statistic.h"
#include "plane/kernels.h"
#include "plane/view.h"

/* A perturbed orbit that is in no cohort for the moment. */
typedef struct {
    gdouble re, im; /* its delta, times 2^exponent */
    gdouble growth;
    gint64 exponent;
    guint32 start; /* its n, less the index of its reference point */
    guint32 index; /* in the batch */
    guint32 at;    /* the reference point where it goes on */
    guint32 next;  /* in its bin */
    gint64 rank;   /* once rebased: log2 of its delta after the first step */
} FractalWaitingOrbit;

/* The perturbation kernel's own memory. */
typedef struct {
    /* For each lane of the batch's running orbits. Growth is log2 of the derivative. */
    gdouble starts[FRACTAL_BATCH_CAPACITY], growth[FRACTAL_BATCH_CAPACITY];
    gdouble accumulators[FRACTAL_ACCUMULATOR_SIZE][FRACTAL_BATCH_CAPACITY];
    /* For each point of the batch, while it is in no lane. */
    gdouble saved_accumulators[FRACTAL_BATCH][FRACTAL_ACCUMULATOR_SIZE];
    FractalWaitingOrbit rebased[2][FRACTAL_BATCH]; /* one list is read while the other fills */
    FractalWaitingOrbit deferred[FRACTAL_BATCH];   /* a stack of the halves of split cohorts */
    /* The orbits that doubles can follow to their ends, and the n of each, by point. */
    FractalLanes plain;
    gdouble plain_starts[FRACTAL_BATCH];
    FractalBatch inner;                        /* for the plain kernel, there and in a stage */
    FractalWaitingOrbit staged[FRACTAL_BATCH]; /* as they entered a stage */
} FractalDeepScratch;

/* A batch, and what is wanted of it. */
typedef struct {
    const FractalIteration *iteration;
    const FractalStatistic *statistic;
    FractalBatch *batch;
    gdouble
        *results; /* of the statistic, by point; inside for all, outside for those that escape */
    GCancellable *cancellable;
    FractalLight *colors; /* instead of those, for an image trap; for all points */
} FractalOrbitTask;

typedef struct {
    /* Finds the statistic of each point whose length is not 0. */
    void (*accumulate)(const FractalOrbitTask *task);
    /* The same for an image trap, given their counts. The map takes pixels to the plane. */
    void (*trap)(const FractalOrbitTask *task, const FractalAffine *map, const FractalWarp *warp);
    /* Finds counts, values and the statistic, for points that are deltas from a reference. */
    void (*perturb)(const FractalOrbitTask *task, const FractalPerturbation *perturbation,
                    FractalDeepScratch *scratch);
    /* z <- f(z)^p + c. */
    void (*step_fixed)(FractalFixedOrbit *orbit);
} FractalEscapeKernels;

FRACTAL_DECLARE_KERNELS(FractalEscapeKernels, fractal_escape_kernels)
