#include "density/histogram.h"

#include "base/errors.h"
#include "plane/view.h"

FractalHistogram *fractal_histogram_new(const FractalJob *job, const FractalRequest *request,
                                        GError **error)
{
    g_autoptr(FractalHistogram) histogram = g_new0(FractalHistogram, 1);
    const FractalDensitySettings *settings = request->settings;

    if (!fractal_view_check_shallow(&settings->plane.view, request->type->choice.name, error))
        return NULL;
    histogram->orbits = fractal_orbits_new(settings, job->engine->isa);
    histogram->plot = fractal_orbits_plot_for(&histogram->orbits, &settings->plane.view,
                                              request->width, request->height);
    histogram->area = (gsize)request->width * (gsize)request->height;
    histogram->noise =
        fractal_noise_new(request->width, request->height, histogram->orbits.channels, 1);
    return fractal_check_memory(
               (gdouble)histogram->area * histogram->orbits.channels * sizeof(guint64), error)
               ? g_steal_pointer(&histogram)
               : NULL;
}

gboolean fractal_histogram_allocate(FractalHistogram *histogram, const FractalJob *job,
                                    guint halves, GError **error)
{
    histogram->halves = halves;
    histogram->shells = fractal_counters_new(histogram->area * histogram->orbits.channels * halves,
                                             job->engine->threads, error);
    return histogram->shells != NULL;
}

void fractal_histogram_free(FractalHistogram *histogram)
{
    g_clear_pointer(&histogram->shells, fractal_counters_free);
    g_clear_pointer(&histogram->noise, fractal_noise_free);
    g_free(histogram);
}

static inline guint64 count(const FractalHistogram *histogram, gsize x, gsize y, guint channel,
                            guint half)
{
    const FractalPlot *plot = &histogram->plot;
    const gsize width = (gsize)plot->width, height = (gsize)plot->height;
    const gsize mirrored =
        plot->matrix[0][1] == 0 ? (height - 1 - y) * width + x : y * width + (width - 1 - x);
    const guint last =
        fractal_orbits_get_shell(&histogram->orbits, histogram->orbits.limits[channel] - 1);
    guint64 sum = 0;

    for (guint shell = 0; shell <= last; shell++) {
        const guint64 *sums =
            histogram->shells->sums + (half * histogram->orbits.channels + shell) * histogram->area;

        fractal_sum_add(&sum, sums[y * width + x]);
        if (plot->mirroring == FRACTAL_MIRROR_FOLD)
            fractal_sum_add(&sum, sums[mirrored]);
    }
    return sum;
}

guint64 fractal_histogram_count(gconstpointer data, gint x, gint y, guint channel)
{
    const FractalHistogram *histogram = data;
    guint64 sum = 0;

    for (guint half = 0; half < histogram->halves; half++)
        fractal_sum_add(&sum, count(histogram, (gsize)x, (gsize)y, channel, half));
    return sum;
}

/* The second half is taken with that sign. */
static void read_row(const FractalHistogram *histogram, gint x, gint y, gint n, gdouble sign,
                     gfloat *densities)
{
    const gdouble scale = histogram->unit / (gdouble)MAX(histogram->rounds, 1);

    for (gsize column = (gsize)x; column < (gsize)x + (gsize)n; column++)
        for (guint c = 0; c < histogram->orbits.channels; c++) {
            gdouble sum = (gdouble)(gint64)count(histogram, column, (gsize)y, c, 0);

            if (histogram->halves > 1)
                sum += sign * (gdouble)(gint64)count(histogram, column, (gsize)y, c, 1);
            *densities++ = (gfloat)(sum * scale);
        }
}

void fractal_histogram_read(const FractalHistogram *histogram, gint x, gint y, gint n,
                            gfloat *densities)
{
    read_row(histogram, x, y, n, 1, densities);
}

void fractal_histogram_read_noise(const FractalHistogram *histogram, gint x, gint y, gint n,
                                  gfloat *differences)
{
    read_row(histogram, x, y, n, -1, differences);
}
