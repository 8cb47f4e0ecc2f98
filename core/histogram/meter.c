/* Finds the white point as a high quantile of a shrunken copy of the histogram. */
#include "histogram/meter.h"

#include "color/distribution.h"

#include <math.h>

/* The white point is a quantile of the picture shrunk to about this many rows. At that size,
 * neither noise nor the sharpness of a poster can move it. */
#define METERED_ROWS 90
#define WHITE_QUANTILE 0.998
#define HEADROOM 1.3
/* An empty picture stays empty with any white. This is that of a faint one. */
#define EMPTY_WHITE 0.01

typedef struct {
    gdouble area, densities[FRACTAL_MAX_CHANNELS], differences[FRACTAL_MAX_CHANNELS];
} Square;

static void add_row(const FractalHistogram *histogram, gint y, Square *squares, gsize columns)
{
    const gsize width = (gsize)histogram->shape.width, channels = histogram->shape.channels;
    g_autofree gfloat *densities = g_new(gfloat, width * channels);
    g_autofree gfloat *differences = g_new0(gfloat, width * channels);

    fractal_histogram_read(histogram, 0, y, (gint)width, densities);
    if (histogram->halves > 1)
        fractal_histogram_read_noise(histogram, 0, y, (gint)width, differences);
    for (gsize x = 0; x < width; x++) {
        Square *square = &squares[x * columns / width];

        square->area++;
        for (gsize c = 0; c < channels; c++) {
            square->densities[c] += densities[x * channels + c];
            square->differences[c] += differences[x * channels + c];
        }
    }
}

/* Light that only one half of the samples has is left out, so that one heavy hit cannot darken
 * the picture. */
static gdouble find_white(const Square *squares, gsize n, guint channel)
{
    g_autofree gdouble *levels = g_new(gdouble, n);

    for (gsize i = 0; i < n; i++) {
        const gdouble sum = squares[i].densities[channel];
        const gdouble excess =
            fabs(squares[i].differences[channel]) - FRACTAL_USUAL_IMBALANCE * sum;

        levels[i] = (sum - MAX(excess, 0)) / squares[i].area;
    }

    g_auto(FractalDistribution) distribution = fractal_distribution_new(levels, n);
    const gdouble white = distribution.values[(gsize)(WHITE_QUANTILE * (gdouble)n)];
    return HEADROOM * (white > 0 ? white : distribution.values[n - 1]);
}

FractalNumbers fractal_meter_find_whites(const FractalHistogram *histogram)
{
    FractalNumbers whites = {.size = histogram->shape.channels};
    const gsize width = (gsize)histogram->shape.width, height = (gsize)histogram->shape.height;
    const gsize rows = MIN(height, METERED_ROWS), columns = MAX(width * rows / height, 1);
    g_autofree Square *squares = g_new0(Square, columns * rows);

    for (gsize y = 0; y < height; y++)
        add_row(histogram, (gint)y, squares + y * rows / height * columns, columns);
    for (guint c = 0; c < histogram->shape.channels; c++) {
        const gdouble white = find_white(squares, columns * rows, c);

        whites.values[c] = white > 0 ? white * histogram->shape.resolution : EMPTY_WHITE;
    }
    return whites;
}
