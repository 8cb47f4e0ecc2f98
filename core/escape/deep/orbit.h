/* A reference orbit, computed in high precision. It is immutable and reference-counted.
 *
 * The orbit ends where it escapes, where it has fallen into a cycle, or at its period: the first
 * step at which it comes so near to 0 that the orbit of some point of the view passes exactly
 * through 0. Rebasing at the period loses no precision. */
#pragma once

#include "base/big.h"
#include "engine/engine.h"
#include "escape/deep/reference.h"

/* What an orbit is made for. Sizes are base 2 logarithms. */
typedef struct {
    FractalIteration iteration;
    /* The most steps to take. The orbit goes on past the iteration's limit while its derivative
     * keeps growing, since no point of the view can escape before the period. */
    guint32 farthest;
    FractalLinear shape; /* how the view is stretched */
    gdouble view_size;
} FractalOrbitGoal;

typedef struct FractalReferenceOrbit {
    FractalReference reference;
    FractalOrbitGoal goal;
    FractalBig start, c;
    gboolean is_complete; /* a higher limit would not make it longer */
    gboolean attracted;   /* it fell into a cycle */
    gdouble peak;         /* log2 of the largest derivative on the way */
    /* The derivative never grew: near a parabolic point, orbits neither diverge nor settle. */
    gboolean is_parabolic;
    /* log2 of the distance from c to the nucleus of the orbit's period; or minus infinity. */
    gdouble nucleus_distance;
    /* log2 of the view's narrowest extent at the period, over the extent that the derivative's
     * growth alone would give. At most 0. */
    gdouble thinness;
    /* The indices (guint32) of the points that are less than half as far from 0 as any before. */
    GArray *dips;
} FractalReferenceOrbit;

FractalReferenceOrbit *fractal_reference_orbit_new(const FractalJob *job,
                                                   const FractalOrbitGoal *goal,
                                                   const FractalBig *start, const FractalBig *c,
                                                   GError **error);
FractalReferenceOrbit *fractal_reference_orbit_ref(FractalReferenceOrbit *orbit);
void fractal_reference_orbit_unref(FractalReferenceOrbit *orbit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalReferenceOrbit, fractal_reference_orbit_unref)
