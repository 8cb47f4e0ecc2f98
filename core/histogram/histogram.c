/* Allocates a histogram, and reads its counts as densities. */
#include "histogram/histogram.h"

#include "base/errors.h"

FractalHistogram *fractal_histogram_new(const FractalHistogramShape *shape, GError **error)
{
    const gsize area = (gsize)shape->width * (gsize)shape->height;

    if (!fractal_check_memory((gdouble)area * shape->channels * sizeof(guint64), error))
        return NULL;

    const FractalHistogram histogram = {
        *shape, area, .noise = fractal_noise_new(shape->width, shape->height, shape->channels, 1)};
    return g_memdup2(&histogram, sizeof histogram);
}

gboolean fractal_histogram_allocate(FractalHistogram *histogram, const FractalJob *job,
                                    guint halves, GError **error)
{
    histogram->halves = halves;
    histogram->counts = fractal_counters_new(histogram->area * histogram->shape.channels * halves,
                                             job->engine->threads, error);
    return histogram->counts != NULL;
}

void fractal_histogram_free(FractalHistogram *histogram)
{
    g_clear_pointer(&histogram->counts, fractal_counters_free);
    g_clear_pointer(&histogram->noise, fractal_noise_free);
    g_free(histogram);
}

static inline guint64 count(const FractalHistogram *histogram, gsize x, gsize y, guint channel,
                            guint half)
{
    const FractalHistogramShape *shape = &histogram->shape;
    const gsize width = (gsize)shape->width, height = (gsize)shape->height;
    const gsize mirrored = shape->fold == FRACTAL_FOLD_ROWS ? (height - 1 - y) * width + x
                                                            : y * width + (width - 1 - x);
    guint64 sum = 0;

    for (guint plane = 0; plane < shape->channels; plane++) {
        const guint64 *sums =
            histogram->counts->sums + (half * shape->channels + plane) * histogram->area;

        if (!(shape->planes[channel] >> plane & 1))
            continue;
        fractal_sum_add(&sum, sums[y * width + x]);
        if (shape->fold != FRACTAL_FOLD_NONE)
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

/* Reads the first half's densities plus sign times the second half's. */
static void read_row(const FractalHistogram *histogram, gint x, gint y, gint n, gdouble sign,
                     gfloat *densities)
{
    const gdouble scale = histogram->unit / (gdouble)MAX(histogram->rounds, 1);

    for (gsize column = (gsize)x; column < (gsize)x + (gsize)n; column++)
        for (guint c = 0; c < histogram->shape.channels; c++) {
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

static void read_tile(gpointer data, const FractalRect *tile, G_GNUC_UNUSED gpointer scratch,
                      gpointer result)
{
    const FractalHistogram *histogram = data;
    const gsize stride = (gsize)tile->width * histogram->shape.channels;

    for (gint y = 0; y < tile->height; y++)
        fractal_histogram_read(histogram, tile->x, tile->y + y, tile->width,
                               (gfloat *)result + (gsize)y * stride);
}

gboolean fractal_histogram_measure(const FractalHistogram *histogram, const FractalJob *job,
                                   const FractalSink *sink, GError **error)
{
    const FractalHistogramShape *shape = &histogram->shape;
    const FractalTiling tiling = {shape->width, shape->height,       FRACTAL_TILE_SIDE,
                                  read_tile,    (gpointer)histogram, 0};

    return fractal_tiles_compute(job, &tiling, sizeof(gfloat) * shape->channels, sink, error);
}
