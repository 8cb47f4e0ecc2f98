/* Sorts a view's values, and fits a range to their quantiles. */
#include "color/distribution.h"

#include <math.h>

/* A few extreme samples must not decide the colours of all the others. */
#define LOW_QUANTILE 0.002
#define HIGH_QUANTILE 0.995

static void merge(const gdouble *from, gsize left, gsize middle, gsize end, gdouble *to)
{
    gsize right = middle, out = left;

    while (left < middle && right < end) {
        const gboolean take_right = from[right] < from[left];

        to[out++] = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    memcpy(to + out, from + (left < middle ? left : right), (end - out) * sizeof *to);
}

/* A merge sort. With qsort(), sorting would be most of the time that the workers stand idle. */
static void sort(FractalDistribution *distribution)
{
    g_autofree gdouble *spare = g_new(gdouble, distribution->size + 1);

    for (gsize width = 1; width < distribution->size; width *= 2) {
        gdouble *from = distribution->values;

        for (gsize left = 0; left < distribution->size; left += 2 * width)
            merge(from, left, MIN(left + width, distribution->size),
                  MIN(left + 2 * width, distribution->size), spare);
        distribution->values = spare;
        spare = from;
    }
}

FractalDistribution fractal_distribution_new(const gdouble *values, gsize n)
{
    FractalDistribution distribution = {g_new(gdouble, n + 1), 0};

    for (gsize i = 0; i < n; i++)
        if (isfinite(values[i]))
            distribution.values[distribution.size++] = values[i];
    sort(&distribution);
    return distribution;
}

void fractal_distribution_clear(FractalDistribution *distribution)
{
    g_free(distribution->values);
    *distribution = (FractalDistribution){0};
}

FractalRange fractal_distribution_fit(const FractalDistribution *distribution)
{
    const gdouble size = (gdouble)distribution->size;
    const gdouble low = size > 0 ? distribution->values[(gsize)(LOW_QUANTILE * size)] : 1;
    const gdouble high = size > 0 ? distribution->values[(gsize)(HIGH_QUANTILE * size)] : 1;

    /* Widen the range of a flat view, or rounding errors would be magnified into stripes. */
    return (FractalRange){low, high - low < 1e-6 ? low + 1 : high};
}
