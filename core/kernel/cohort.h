/* What the two halves of the perturbation kernel share.
 *
 * A cohort is a list of orbits that stand at the same waypoint of a track, with offsets of like
 * size and one exponent for them all. So the track is read once for all lanes, with no gathers, and
 * a skip is one matrix for all. An orbit leaves when it escapes, or when it comes so much nearer to
 * 0 than the track does that it must be rebased; then it is parked, and joins a later cohort. */
#pragma once

#include "kernel/template.h"
#include "kernel/watch.h"

/* Vectors in flight: a perturbed step keeps more in registers than a plain one. */
#define SQUAD (LANES == 8 ? 4 : 2)
#define LONGEST_STRETCH 32

typedef struct {
    const FractalIteration *iteration;
    const FractalPerturbation *perturbation;
    FractalBatch *batch;
    const FractalTrack *track;
    guint32 at;      /* the waypoint; an orbit's n is this plus its note */
    gsize size;      /* in batch->running: z is the offset, and t that of c */
    gint64 exponent; /* of z */
    gdouble top;     /* the largest part of any z, before the exponent */
    gdouble c_size;  /* log2 of the largest c offset; minus infinity for a Julia set */
    gsize escaped;
    FractalParked *parked;
    gsize n_parked;
} Cohort;

/* Plain steps, for offsets that doubles can hold as they are. The exponent must be 0. */
void ISA(cohort_run)(Cohort *cohort, guint steps);
/* One step, at any size of offset and of Z. */
void ISA(cohort_step_scaled)(Cohort *cohort);

INLINE gboolean is_watched(const Cohort *cohort)
{
    return cohort->iteration->watch.kind != FRACTAL_WATCH_NONE;
}

INLINE gdouble vec_largest(Vec v)
{
    gdouble largest = 0;

    FOR_EACH_VECTOR (lane, LANES)
        largest = MAX(largest, v[lane]);
    return largest;
}

INLINE Vec raise_top(Vec top, Complex z, Mask mask)
{
    return vec_select(mask, vec_max(vec_max(vec_abs(z.re), vec_abs(z.im)), top), top);
}
