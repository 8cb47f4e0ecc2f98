/* Whole periods as plain steps: the approximation transformation of Zhuoran's Imagina.
 *
 * Let Z_P be a deep pass by 0. An orbit that is near 0 takes one true step, and is then linear up
 * to P: z <- Z_P + A (f(z)^p + dc) + B dc. Scaled and turned into w, that is w <- f(w)^p + c again,
 * with a c of its own: the formula of the small copy of period P. The plain kernels iterate that,
 * wherever doubles can tell the pixels apart. An orbit leaves the stage when w is too large for the
 * approximation, and goes on as one that has been rebased.
 *
 * The ship's folds fix its axes, so the turn stays in its step. */
#pragma once

#include "escape/deep/orbit.h"
#include "escape/statistic.h"

/* Doubles can follow an orbit once the view around it has grown to this size. A pass by 0 may still
 * make that too small for them, but only in specks of 2^-15 of the view. Both are logarithms. */
static inline gdouble fractal_get_plain_view(guint power)
{
    return 15.5 - (gdouble)DBL_MANT_DIG / power;
}

/* Its delta must have this size, too. A smaller one may be held by a copy that doubles cannot see.
 */
static inline gdouble fractal_get_plain_delta(guint power)
{
    return -30.0 / power;
}

/* Finds those that the statistic allows. The perturbation is complete but for them. The spacing is
 * log2 of the least distance in c that must be told apart. */
void fractal_stages_find(FractalPerturbation *perturbation, const FractalReferenceOrbit *orbit,
                         const FractalIteration *iteration, const FractalStatistic *statistic,
                         gdouble spacing);
