/* A reference orbit. It never changes, and is shared by counting references.
 *
 * It ends where it escapes or has fallen into a cycle; or at its period, which is where it first
 * comes so near to 0 that the orbit of some point of the view goes right through it. Rebasing loses
 * nothing there. */
#pragma once

#include "base/big.h"
#include "engine/engine.h"
#include "escape/deep/reference.h"

/* What an orbit is made for. Sizes are base 2 logarithms. */
typedef struct {
    FractalIteration iteration;
    /* It goes on past the iteration's limit, up to this one, while its derivative keeps growing:
     * until its period, no point of the view can escape. */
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
    /* Its derivative never grew: near a parabolic point, orbits neither part nor settle. */
    gboolean is_parabolic;
    gdouble nucleus_distance; /* log2 of how far c is from having its period; or minus infinity */
    gdouble
        thinness; /* log2 of the view's least extent at its period, less what growth would give */
    GArray *dips; /* of guint32: the points that are half as far from 0 as any before them */
} FractalReferenceOrbit;

FractalReferenceOrbit *fractal_reference_orbit_new(const FractalJob *job,
                                                   const FractalOrbitGoal *goal,
                                                   const FractalBig *start, const FractalBig *c,
                                                   GError **error);
FractalReferenceOrbit *fractal_reference_orbit_ref(FractalReferenceOrbit *orbit);
void fractal_reference_orbit_unref(FractalReferenceOrbit *orbit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalReferenceOrbit, fractal_reference_orbit_unref)
