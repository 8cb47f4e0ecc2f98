/* Approximations of stretches of a reference, and the tree of them. */
#pragma once

#include "engine/engine.h"
#include "escape/deep/reference.h"

/* log2 of the relative error that one approximation may make. Every point is then drawn less than
 * about a thousandth of a pixel from its place, even in a picture that is 5,000 pixels high. */
#define FRACTAL_TOLERANCE (-24)
/* In bits: how much larger z may be for the quadratic term. */
#define FRACTAL_QUADRATIC_REACH (-FRACTAL_TOLERANCE / 2.0)

/* Of the step from that point. */
FractalApproximation fractal_approximation_new(const FractalReferencePoint *w,
                                               const FractalIteration *iteration);
/* Of no step at all. */
FractalApproximation fractal_approximation_new_empty(void);
/* First x, then y. */
FractalApproximation fractal_approximation_merge(const FractalApproximation *x,
                                                 const FractalApproximation *y);

gboolean fractal_approximations_build(FractalReference *reference, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error);

/* The largest deltas, as base 2 logarithms, and what else keeps a skip short. */
typedef struct {
    gdouble z_size, c_size;
    gdouble reserve;         /* z must be so much below its limit */
    guint32 end;             /* the reference point that it may not pass */
    gdouble least_nearest;   /* it may not pass over a smaller |Z| than this */
    const guint32 *landings; /* nor over a point that these count; may be NULL */
} FractalSkipLimits;

/* The longest approximation from that point that the limits allow, and its span, which may be 0. */
guint32 fractal_approximations_plan(const FractalReference *reference,
                                    const FractalIteration *iteration, guint32 at,
                                    FractalSkipLimits limits, FractalApproximation *skip);
