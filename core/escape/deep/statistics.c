#include "escape/deep/statistics.h"

#include "base/errors.h"
#include "escape/accumulator.h"

gdouble *fractal_statistics_new(const FractalReference *reference,
                                const FractalStatistic *statistic, GError **error)
{
    gdouble *values = fractal_allocate((gsize)reference->last + 1, sizeof *values, error);
    Vec value = accumulator_start(statistic).outside.value;

    for (gsize m = 0; values && m <= reference->last; m++) {
        const FractalReferencePoint *w = &reference->points[m];
        const Complex z = complex_splat(w->re_exponent ? 0 : w->re, w->im_exponent ? 0 : w->im);

        values[m] = value[0];
        /* No approximation starts at Z0, and no orbit that is rebased has quite been there. */
        if (m > 0)
            value = fade_in(statistic, value, z, complex_norm(z));
    }
    return values;
}
