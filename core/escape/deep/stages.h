/* Stages: near a minibrot of period P, P steps of an orbit are done as one plain step in doubles.
 * This is renormalization, as in the approximation transformation of Zhuoran's Imagina.
 *
 * Let the reference orbit pass very near to 0 at Z_P, and let f be the formula's fold (none, the
 * conjugate, or the ship's absolute values) and p its power. An orbit z that is near 0 takes one
 * true step, and then follows the reference up to Z_P by a linear approximation (A, B):
 *
 *     z <- Z_P + A (f(z)^p + dc) + B dc
 *
 * In a scaled and rotated coordinate, w = to_stage z, that map is w <- f(w)^p + c again, with a c
 * that is affine in dc. The minibrot is then as large as the whole set, and the plain kernels can
 * iterate w wherever doubles can tell the pixels apart. A stage is this plane of w and its formula.
 *
 * An orbit leaves the stage when |w| passes the stage's radius, beyond which the approximation is
 * too coarse. It goes on as a rebased orbit (cohort.h), and may enter a stage of shorter period.
 * stages.c finds the stages of a view, and handover-tmpl.c takes orbits through them.
 *
 * The Burning Ship folds along fixed axes, so its plane cannot be rotated. The rotation of A stays
 * in its step instead: FRACTAL_FORMULA_TURNED_SHIP. */
#pragma once

#include "escape/deep/orbit.h"
#include "escape/statistic.h"

/* log2 of the height to which the view's image around an orbit must have grown before doubles can
 * follow the orbit. A later pass by 0 may still lose the difference between pixels to rounding, but
 * only in specks of 2^-15 of the view. */
static inline gdouble fractal_get_plain_view(guint power)
{
    return 15.5 - (gdouble)DBL_MANT_DIG / power;
}

/* log2 of the size that an orbit's delta must also have before doubles take over. An orbit with a
 * smaller delta may belong to a minibrot that is too small for doubles to resolve. */
static inline gdouble fractal_get_plain_delta(guint power)
{
    return -30.0 / power;
}

/* Fills in the perturbation's stages: all that are accurate enough and that the statistic allows.
 * Its other fields must be set already. The spacing is log2 of the least distance in c that must be
 * resolved. */
void fractal_stages_find(FractalPerturbation *perturbation, const FractalReferenceOrbit *orbit,
                         const FractalIteration *iteration, const FractalStatistic *statistic,
                         gdouble spacing);
