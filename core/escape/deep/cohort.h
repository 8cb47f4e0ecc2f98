/* What the two halves of the perturbation kernel share.
 *
 * A point's orbit is Z + z, where Z is the reference orbit and z is its delta; c's delta is dc.
 * A cohort is a list of orbits that stand at the same point of the reference, with deltas of like
 * size and one exponent for them all. So the reference is read once for all lanes, with no gathers,
 * and a linear approximation is one matrix for all.
 *
 * An orbit leaves its cohort when it escapes, or when it comes so much nearer to 0 than Z does that
 * it would lose precision: a glitch. It is then rebased (Zhuoran, 2021): Z + z becomes a delta from
 * the start of the orbit of 0, and it waits for a later cohort.
 *
 * Each pass near 0 raises the deltas to the power, which multiplies their spread in bits. Under
 * one exponent the smallest would soon underflow, so a cohort that has spread is split.
 *
 * Deltas are needed only until the view has grown large around an orbit. From there, doubles follow
 * it at the speed of a shallow view: in a stage (stages.h), or to its end. */
#pragma once

#include "escape/accumulator.h"
#include "escape/kernels.h"
#include "plane/lanes.h"

/* Vectors in flight: a perturbed step keeps more in registers than a plain one. */
#define DELTA_GROUP (LANES == 8 ? 4 : 2)
#define LONGEST_DELTA_RUN 32
/* log2 of the least size that is assumed for a delta, relative to its cohort's exponent. */
#define LEAST_MANTISSA (-900)

typedef struct {
    const FractalIteration *iteration;
    const FractalStatistic *statistic;
    const FractalPerturbation *perturbation;
    FractalBatch *batch; /* in its running lanes, z is the delta and t is dc */
    FractalDeepScratch *scratch;
    const FractalReference *reference;
    guint32 at; /* the reference point; an orbit's n is this plus its start */
    gsize size;
    gint64 exponent;     /* of z */
    gdouble top, bottom; /* the sizes of the largest and the smallest z, before the exponent */
    gdouble c_size;      /* log2 of the largest dc; minus infinity for a Julia set */
    gdouble growth;      /* log2 of the derivative, still to be added to each lane's */
    gdouble excess;      /* log2 of the largest ratio of a delta to the view around its orbit */
    gsize escaped;
    FractalWaitingOrbit *rebased;
    gsize n_rebased, n_deferred, n_plain;
    GCancellable *cancellable;
} Cohort;

void ISA(trap)(const FractalOrbitTask *task, const FractalAffine *map, const FractalWarp *warp);
void ISA(perturb)(const FractalOrbitTask *task, const FractalPerturbation *perturbation,
                  FractalDeepScratch *scratch);
void ISA(step_fixed)(FractalFixedOrbit *orbit);

/* Plain steps, for deltas that doubles can hold as they are. The exponent must be 0. */
void ISA(cohort_run)(Cohort *cohort, guint steps);
/* Plain steps without tests, for when no orbit can escape or need rebasing. All orbits gain the
 * given growth, which is the reference's. */
void ISA(cohort_run_untested)(Cohort *cohort, guint steps, gdouble growth);
/* One step, at any size of z and of Z. */
void ISA(cohort_step_scaled)(Cohort *cohort);

/* Takes the orbits that doubles can follow out of the cohort. They wait either for follow_plainly()
 * or, as rebased orbits, for a stage. */
void ISA(hand_over)(Cohort *cohort);
/* Iterates to their ends, in doubles, the orbits that hand_over() set aside. Call it once no cohort
 * is left. */
void ISA(follow_plainly)(Cohort *cohort);
/* Runs the whole batch in a stage from the first step, and rebases the orbits that leave it. FALSE
 * if no stage can take the whole batch. */
gboolean ISA(start_in_stage)(Cohort *cohort, gdouble *results);
/* Takes rebased orbits through the stages that they can enter. Returns how many are left. */
gsize ISA(pass_stages)(Cohort *cohort, FractalWaitingOrbit *waiting, gsize n);
/* Finds the statistic of each point whose length is not 0, in doubles. */
void ISA(accumulate)(const FractalOrbitTask *task);

INLINE gdouble cohort_log_top(const Cohort *cohort)
{
    /* top is max(|re|, |im|), so the modulus may be half a bit more. */
    return (gdouble)cohort->exponent + log2(cohort->top) + 0.5;
}

INLINE gboolean has_statistic(const Cohort *cohort)
{
    return cohort->statistic->kind != FRACTAL_STATISTIC_NONE;
}

/* The sizes of the largest and the smallest delta in each lane. A size is max(|re|, |im|). */
typedef struct {
    Vec top, bottom;
} Extent;

INLINE Extent extent_start(void)
{
    return (Extent){vec_splat(0), vec_splat(INFINITY)};
}

INLINE Extent extent_add(Extent extent, Complex z, Mask mask)
{
    const Vec size = vec_max(vec_abs(z.re), vec_abs(z.im));

    return (Extent){vec_max(vec_select(mask, size, vec_splat(0)), extent.top),
                    vec_min(vec_select(mask, size, vec_splat(INFINITY)), extent.bottom)};
}

INLINE void cohort_set_extent(Cohort *cohort, Extent extent)
{
    cohort->top = 0;
    cohort->bottom = INFINITY;
    FOR_EACH_VECTOR (lane, LANES) {
        cohort->top = MAX(cohort->top, extent.top[lane]);
        cohort->bottom = MIN(cohort->bottom, extent.bottom[lane]);
    }
}
