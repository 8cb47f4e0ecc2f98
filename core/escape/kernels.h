/* The escape-time kernels for statistics, image traps and perturbation, and their scratch
 * memory. */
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
    guint32 next;  /* the next orbit in the same bin */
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
    /* The orbits that plain doubles can finish, and the n at which each resumes, indexed by
     * point. */
    FractalLanes plain;
    gdouble plain_starts[FRACTAL_BATCH];
    FractalBatch inner; /* the plain kernel's batch, for `plain` and for stages */
    FractalWaitingOrbit staged[FRACTAL_BATCH]; /* orbits as they entered a stage */
} FractalDeepScratch;

/* A batch, and what is wanted of it. */
typedef struct {
    const FractalIteration *iteration;
    const FractalStatistic *statistic;
    FractalBatch *batch;
    gdouble *results; /* by point: all for an inside statistic, else those that escape */
    GCancellable *cancellable;
    FractalLight *colors; /* by point: an image trap's colours, in place of results */
} FractalOrbitTask;

typedef struct {
    /* Finds the statistic of each point whose entry in batch->lengths is not 0. */
    void (*accumulate)(const FractalOrbitTask *task);
    /* As accumulate, for an image trap; the batch must have its counts. The map takes pixels to the
     * plane. */
    void (*trap)(const FractalOrbitTask *task, const FractalAffine *map, const FractalWarp *warp);
    /* Finds counts, values and the statistic, for points that are deltas from a reference. */
    void (*perturb)(const FractalOrbitTask *task, const FractalPerturbation *perturbation,
                    FractalDeepScratch *scratch);
    /* z <- f(z)^p + c. */
    void (*step_fixed)(FractalFixedOrbit *orbit);
} FractalEscapeKernels;

FRACTAL_DECLARE_KERNELS(FractalEscapeKernels, fractal_escape_kernels)
