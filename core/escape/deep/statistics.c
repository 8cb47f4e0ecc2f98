#include "escape/deep/statistics.h"

#include "base/errors.h"
#include "escape/accumulator.h"

gdouble *fractal_memos_new(const FractalReference *track, const FractalIteration *iteration,
                           GError **error)
{
    gdouble *memos = fractal_allocate((gsize)track->last + 1, sizeof *memos, error);
    Vec value = accumulator_start(&iteration->watch).notes[0];

    for (gsize m = 0; memos && m <= track->last; m++) {
        const FractalReferencePoint *w = &track->points[m];
        const Complex z = complex_splat(w->re_exponent ? 0 : w->re, w->im_exponent ? 0 : w->im);

        memos[m] = value[0];
        /* No skip starts at Z0, and no orbit that is rebased has quite been there. */
        if (m > 0)
            value = fade_in(&iteration->watch, value, z, complex_norm(z));
    }
    return memos;
}
