/* Precomputes statistics and image-trap landings for each point of a reference orbit. */
#include "escape/deep/statistics.h"

#include "base/errors.h"
#include "escape/accumulator.h"

#include <complex.h>

gdouble *fractal_statistics_new(const FractalReference *reference,
                                const FractalStatistic *statistic, GError **error)
{
    gdouble *values = fractal_allocate((gsize)reference->last + 1, sizeof *values, error);
    Vec value = accumulator_start(statistic).outside.value;

    for (gsize m = 0; values && m <= reference->last; m++) {
        const FractalPackedPoint w = fractal_reference_get_plain(reference, m);
        const Complex z = complex_splat(w.re, w.im);

        values[m] = value[0];
        /* Z0 is left out: no approximation starts there, and a rebased orbit is only near it. */
        if (m > 0)
            value = fade_in(statistic, value, z, complex_norm(z));
    }
    return values;
}

guint32 *fractal_landings_new(const FractalReference *reference, const FractalImageTrap *trap,
                              GError **error)
{
    guint32 *counts = fractal_allocate((gsize)reference->last + 2, sizeof *counts, error);

    for (guint32 m = 0, count = 0; counts && m <= reference->last + 1; m++) {
        const FractalPackedPoint w =
            fractal_reference_get_plain(reference, MIN(m, reference->last));

        counts[m] = count;
        count += fractal_image_trap_look(trap, w.re, w.im, 0)[3] > 0;
    }
    return counts;
}

/* With D(n) = dz(n)/dz(1), dz(n)/dc is D(n) times the sum of 1 / D(k) up to n. The sum stops at a
 * near pass by 0: D falls again in a minibrot's cycle, which no escaping orbit follows. */
gdouble fractal_reference_find_gain(const FractalReference *reference, guint power)
{
    _Complex double sum = 1, term = 1;

    for (guint32 m = 1; m < reference->last && cabs(term) > 1e-4 * cabs(sum); m++) {
        const FractalPackedPoint w = fractal_reference_get_plain(reference, m);

        if (hypot(w.re, w.im) < 1e-3)
            break;
        term /= power * cpow(w.re + w.im * I, power - 1);
        sum += term;
    }
    return CLAMP(log2(cabs(sum)), -4, 40);
}
