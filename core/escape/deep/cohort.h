/* What the two halves of the perturbation kernel share.
 *
 * A cohort is a list of orbits that stand at the same waypoint of a track, with offsets of like
 * size and one exponent for them all. So the track is read once for all lanes, with no gathers, and
 * a skip is one matrix for all. An orbit leaves when it escapes, or when it comes so much nearer to
 * 0 than the track does that it must be rebased; then it is parked, and joins a later cohort.
 *
 * Each pass near 0 raises the offsets to the power, which multiplies their spread in bits. Under
 * one exponent the smallest would soon underflow, so a cohort that has spread is split. */
#pragma once

#include "escape/accumulator.h"
#include "plane/lanes.h"

/* Vectors in flight: a perturbed step keeps more in registers than a plain one. */
#define SQUAD (LANES == 8 ? 4 : 2)
#define LONGEST_STRETCH 32

typedef struct {
    const FractalIteration *iteration;
    const FractalPerturbation *perturbation;
    FractalBatch *batch;
    const FractalReference *track;
    guint32 at;      /* the waypoint; an orbit's n is this plus its note */
    gsize size;      /* in batch->running: z is the offset, and t that of c */
    gint64 exponent; /* of z */
    gdouble top;     /* the size of the largest z, before the exponent */
    gdouble bottom;  /* and of the smallest */
    gdouble c_size;  /* log2 of the largest c offset; minus infinity for a Julia set */
    gsize escaped;
    FractalParked *parked;
    gsize n_parked, n_deferred;
} Cohort;

/* Plain steps, for offsets that doubles can hold as they are. The exponent must be 0. */
void ISA(cohort_run)(Cohort *cohort, guint steps);
/* One step, at any size of offset and of Z. */
void ISA(cohort_step_scaled)(Cohort *cohort);

INLINE gboolean is_watched(const Cohort *cohort)
{
    return cohort->iteration->watch.kind != FRACTAL_STATISTIC_NONE;
}

/* The sizes of the largest and the smallest offset in each lane. A size is the larger part. */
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

    return (Extent){vec_select(mask, vec_max(size, extent.top), extent.top),
                    vec_select(mask, vec_min(size, extent.bottom), extent.bottom)};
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
