/* Steps the series' coefficients along the reference orbit for as long as they are accurate. */
#include "escape/deep/series.h"

#include <complex.h>
#include <math.h>

#define TERMS FRACTAL_SERIES_TERMS
#define SHORTEST_ORBIT 4096
#define LEAST_EXPONENT (-400)
/* The largest ratio of the last term to the first, which estimates the truncation error. */
#define TOLERANCE 0x1p-40
/* The largest ratio of a delta to Z. Below it no orbit can be rebased or escape, and all orbits
 * share Z's derivative. */
#define LARGEST_OFFSET 0x1p-14
#define REPORT_EVERY 65536

/* Z + z, as a polynomial in d / radius. */
typedef struct {
    double complex terms[TERMS + 1];
} Polynomial;

static Polynomial multiply(const Polynomial *a, const Polynomial *b)
{
    Polynomial product = {0};

    for (gsize i = 0; i <= TERMS; i++)
        for (gsize k = 0; i + k <= TERMS; k++)
            product.terms[i + k] += a->terms[i] * b->terms[k];
    return product;
}

static gdouble size_of(double complex z)
{
    return fabs(creal(z)) + fabs(cimag(z));
}

static gboolean is_valid(const Polynomial *z, const FractalReferencePoint *w)
{
    const gdouble first = size_of(z->terms[1]);

    return size_of(z->terms[TERMS]) <= TOLERANCE * first &&
           first < LARGEST_OFFSET * size_of(z->terms[0]) && isnan(w->margin) &&
           w->re_exponent == 0 && w->im_exponent == 0;
}

gboolean fractal_series_find(FractalSeries *series, const FractalJob *job,
                             const FractalReferenceOrbit *orbit, gdouble radius, gint64 exponent,
                             GError **error)
{
    const FractalIteration *iteration = &orbit->goal.iteration;
    const gdouble reach = radius * fractal_power_of_2(exponent);
    Polynomial z = {{0, reach}};
    gdouble growth = 0;

    *series = (FractalSeries){.radius = radius};
    if (!iteration->traits->is_holomorphic || !orbit->is_parabolic ||
        orbit->reference.last < SHORTEST_ORBIT || exponent < LEAST_EXPONENT)
        return TRUE;
    for (guint32 n = iteration->julia ? 0 : 1; n < orbit->reference.last; n++) {
        const FractalReferencePoint point = fractal_reference_get_point(&orbit->reference, n),
                                    *w = &point;

        if (n % REPORT_EVERY == 0 && !fractal_job_report(job, 1, error))
            return FALSE;
        z.terms[0] = w->re + I * w->im;
        if (!is_valid(&z, w))
            break;
        series->at = n;
        series->growth = growth;
        for (gsize k = 0; k < TERMS; k++) {
            series->re[k] = creal(z.terms[k + 1]);
            series->im[k] = cimag(z.terms[k + 1]);
        }

        const Polynomial base = z;
        for (guint k = 1; k < iteration->power; k++)
            z = multiply(&z, &base);
        z.terms[1] += iteration->julia ? 0 : reach;
        growth += log2(iteration->power) +
                  (iteration->power - 1) * log2(w->re * w->re + w->im * w->im) / 2;
    }
    return TRUE;
}
