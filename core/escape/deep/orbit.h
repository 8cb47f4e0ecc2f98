/* A reference orbit, iterated in MPFR. It never changes, and is shared by counting references. */
#pragma once

#include "base/big.h"
#include "engine/engine.h"
#include "escape/deep/reference.h"

typedef struct FractalReferenceOrbit {
    FractalReference reference;
    FractalIteration iteration; /* its limit is the one that the orbit was made for */
    FractalBig start, c;
    gboolean is_complete; /* a higher limit would not make it longer */
    gboolean attracted;   /* it fell into a cycle */
    gdouble peak;         /* log2 of the largest derivative on the way */
    /* Its derivative never grew: near a parabolic point, orbits neither part nor settle. */
    gboolean is_parabolic;
} FractalReferenceOrbit;

FractalReferenceOrbit *fractal_reference_orbit_new(const FractalJob *job,
                                                   const FractalIteration *iteration,
                                                   const FractalBig *start, const FractalBig *c,
                                                   GError **error);
FractalReferenceOrbit *fractal_reference_orbit_ref(FractalReferenceOrbit *orbit);
void fractal_reference_orbit_unref(FractalReferenceOrbit *orbit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalReferenceOrbit, fractal_reference_orbit_unref)
