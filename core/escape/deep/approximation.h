/* Bivariate linear approximations, which skip stretches of a reference orbit, and the binary tree
 * that holds them. */
#pragma once

#include "engine/engine.h"
#include "escape/deep/reference.h"

/* log2 of the relative error that one approximation may make. Every point is then drawn less than
 * about a thousandth of a pixel from its place, even in a picture that is 5,000 pixels high. */
#define FRACTAL_TOLERANCE (-24)
/* In bits: how much larger z may be with the quadratic term than with the linear term alone. */
#define FRACTAL_QUADRATIC_REACH (-FRACTAL_TOLERANCE / 2.0)

/* The approximation of the single step from the reference point w. */
FractalApproximation fractal_approximation_new(const FractalReferencePoint *w,
                                               const FractalIteration *iteration);
/* The approximation of no steps: the identity. */
FractalApproximation fractal_approximation_new_empty(void);
/* The approximation of x's steps followed by y's. */
FractalApproximation fractal_approximation_merge(const FractalApproximation *x,
                                                 const FractalApproximation *y);

gboolean fractal_approximations_build(FractalReference *reference, const FractalJob *job,
                                      const FractalIteration *iteration, GError **error);

/* What limits the length of a skip. Sizes are base 2 logarithms. */
typedef struct {
    /* Bounds on the deltas, which set the skip's error. A caller that wants less error overstates
     * them, as find_strictness() in perturb-tmpl.c does. */
    gdouble z_size, c_size;
    /* Bits by which z must stay below the z_limit of each piece of the skip, which keeps the orbits
     * near the reference all the way. Unlike a larger z_size or c_size, it tightens neither c_limit
     * nor the limits of the merged skip. */
    gdouble reserve;
    guint32 end;             /* the reference point that the skip may not pass */
    gdouble least_nearest;   /* the skip may not pass over a smaller |Z| than this */
    const guint32 *landings; /* running count of trap landings, which no skip may pass; or NULL */
} FractalSkipLimits;

/* Sets *skip to the longest approximation from the reference point `at` that the limits allow.
 * Returns its number of steps, which may be 0. */
guint32 fractal_approximations_plan(const FractalReference *reference,
                                    const FractalIteration *iteration, guint32 at,
                                    FractalSkipLimits limits, FractalApproximation *skip);
