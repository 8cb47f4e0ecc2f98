/* Builds the footprints from the filter's taps and the estimator's discs. */
#include "flame/footprints.h"

#include <math.h>

/* 80 million cells take 1.3 GB. */
#define MOST_CELLS 8e7
#define MOST_WEIGHTS 2e7
/* The most pixels that the cells of one pixel may light, where they are dense. */
#define MOST_SPREAD 6000

static gdouble sinc(gdouble u)
{
    return u == 0 ? 1 : sin(G_PI * u) / (G_PI * u);
}

/* The cubics of Mitchell and Netravali. */
static gdouble cubic(gdouble u, gdouble b, gdouble c)
{
    if (u < 1)
        return (12 - 9 * b - 6 * c) * u * u * u + (12 * b + 6 * c - 18) * u * u + 6 - 2 * b;
    return (-b - 6 * c) * u * u * u + (6 * b + 30 * c) * u * u - (12 * b + 48 * c) * u + 8 * b +
           24 * c;
}

static gdouble get_support(FractalFilterShape shape)
{
    static const gdouble supports[] = {
        [FRACTAL_FILTER_GAUSSIAN] = 1.5,  [FRACTAL_FILTER_HERMITE] = 1,
        [FRACTAL_FILTER_BOX] = 0.5,       [FRACTAL_FILTER_TRIANGLE] = 1,
        [FRACTAL_FILTER_BELL] = 1.5,      [FRACTAL_FILTER_BSPLINE] = 2,
        [FRACTAL_FILTER_CATMULL_ROM] = 2, [FRACTAL_FILTER_MITCHELL] = 2,
        [FRACTAL_FILTER_BLACKMAN] = 1,    [FRACTAL_FILTER_HANN] = 1,
        [FRACTAL_FILTER_HAMMING] = 1,     [FRACTAL_FILTER_LANCZOS3] = 3,
        [FRACTAL_FILTER_LANCZOS2] = 2};

    return supports[shape];
}

/* The filter's curve at a distance u, up to a constant factor. As in flam3, the Gaussian and the
 * three windows go on past their support. */
static gdouble evaluate(FractalFilterShape shape, gdouble u)
{
    const gboolean is_inside = u <= get_support(shape);

    switch (shape) {
    case FRACTAL_FILTER_HERMITE:
        return is_inside ? (2 * u - 3) * u * u + 1 : 0;
    case FRACTAL_FILTER_BOX:
        return is_inside;
    case FRACTAL_FILTER_TRIANGLE:
        return MAX(1 - u, 0);
    case FRACTAL_FILTER_BELL:
        return u < 0.5 ? 0.75 - u * u : pow(MAX(1.5 - u, 0), 2) / 2;
    case FRACTAL_FILTER_BSPLINE:
        return is_inside ? cubic(u, 1, 0) : 0;
    case FRACTAL_FILTER_CATMULL_ROM:
        return is_inside ? cubic(u, 0, 0.5) : 0;
    case FRACTAL_FILTER_MITCHELL:
        return is_inside ? cubic(u, 1.0 / 3, 1.0 / 3) : 0;
    case FRACTAL_FILTER_BLACKMAN:
        return sinc(u) * (0.42 + 0.5 * cos(G_PI * u) + 0.08 * cos(2 * G_PI * u));
    case FRACTAL_FILTER_HANN:
        return sinc(u) * (0.5 + 0.5 * cos(G_PI * u));
    case FRACTAL_FILTER_HAMMING:
        return sinc(u) * (0.54 + 0.46 * cos(G_PI * u));
    case FRACTAL_FILTER_LANCZOS3:
    case FRACTAL_FILTER_LANCZOS2:
        return is_inside ? sinc(u) * pow(sinc(u / get_support(shape)), 2) : 0;
    default:
        return exp(-2 * u * u);
    }
}

/* The filter's width in cells. */
static gdouble get_width(const FractalFilterSettings *settings)
{
    return 2 * get_support(settings->shape) * settings->supersample * settings->radius;
}

static gint count_taps(const FractalFilterSettings *settings)
{
    const gint n = (gint)get_width(settings) + 1;

    return n + ((n ^ (gint)settings->supersample) & 1);
}

/* The taps, which add up to 1. A filter so narrow that it falls between the cells is a box. */
static gdouble *make_taps(const FractalFilterSettings *settings)
{
    const gint n = count_taps(settings);
    const gdouble scale =
        settings->radius > 0 ? get_support(settings->shape) / get_width(settings) : 1.0 / n;
    gdouble *taps = g_new0(gdouble, n), sum = 0;

    for (gint i = 0; i < n; i++)
        sum += taps[i] = evaluate(settings->shape, ABS(2 * i + 1 - n) * scale);
    for (gint i = 0; i < n; i++)
        taps[i] = fabs(sum) > 1e-6 ? taps[i] / sum : 1.0 / n;
    return taps;
}

/* A level's disc, in cells. */
static gdouble get_radius(const FractalFilterSettings *settings, guint level)
{
    const gdouble s = settings->supersample, q = settings->estimator_curve;
    const gdouble hits = level < FRACTAL_FINE_LEVELS
                             ? level + 1
                             : FRACTAL_FINE_LEVELS + 1 + pow(level - FRACTAL_FINE_LEVELS, 1 / q);

    return settings->estimator_radius > 0 ? MAX((s * settings->estimator_radius + 1) / pow(hits, q),
                                                s * settings->estimator_minimum + 1)
                                          : 1;
}

/* The last level has the least disc. */
static guint count_levels(const FractalFilterSettings *settings)
{
    guint last = 0;

    while (get_radius(settings, last) > settings->supersample * settings->estimator_minimum + 1)
        last++;
    return last + 1;
}

/* The farthest cell of a level's disc from its middle. */
static gint get_extent(const FractalFilterSettings *settings, guint level)
{
    return (gint)ceil(get_radius(settings, level)) - 1;
}

static gint get_reach(const FractalFilterSettings *settings, guint level)
{
    const gint s = (gint)settings->supersample;

    return MAX(get_extent(settings, level) + (count_taps(settings) - s) / 2 + s - 1, 0) / s;
}

static gboolean fits(const FractalFilterSettings *settings, gdouble width, gdouble height)
{
    const guint levels = count_levels(settings);
    const gdouble cells = pow(settings->supersample, 2), widest = 2 * get_reach(settings, 0) + 1;

    return cells * (width + widest + 1) * (height + widest + 1) <= MOST_CELLS &&
           cells * levels * widest * widest <= MOST_WEIGHTS &&
           cells * pow(2 * get_reach(settings, levels - 1) + 1, 2) <= MOST_SPREAD;
}

/* A square of numbers. */
typedef struct {
    gint side;
    gdouble *values;
} Square;

static Square make_disc(const FractalFilterSettings *settings, guint level)
{
    const gdouble radius = get_radius(settings, level);
    const gint extent = get_extent(settings, level), side = 2 * extent + 1;
    const Square disc = {side, g_new0(gdouble, (gsize)side * (gsize)side)};
    /* flam3 normalises with the four cells at the very rim, but gives them nothing. So its least
     * disc is 4% dimmer than no estimator at all. */
    gdouble sum = settings->estimator_radius > 0 && radius == extent + 1 ? 4 * exp(-4.5) : 0;

    for (gint i = 0; i < side * side; i++) {
        const gint x = i % side - extent, y = i / side - extent;
        const gdouble share = (x * x + y * y) / (radius * radius);

        sum += disc.values[i] = share < 1 ? exp(-4.5 * share) : 0;
    }
    for (gint i = 0; i < side * side; i++)
        disc.values[i] /= sum;
    return disc;
}

/* Convolves a square with the taps both ways, and frees it. */
static Square filter(Square square, const gdouble *taps, gint n)
{
    const gint side = square.side + n - 1;
    g_autofree gdouble *rows = g_new0(gdouble, (gsize)side * (gsize)square.side);
    const Square result = {side, g_new0(gdouble, (gsize)side * (gsize)side)};

    for (gint y = 0; y < square.side; y++)
        for (gint t = 0; t < n; t++)
            for (gint x = 0; x < square.side; x++)
                rows[y * side + x + t] += taps[t] * square.values[y * square.side + x];
    for (gint t = 0; t < n; t++)
        for (gint i = 0; i < side * square.side; i++)
            result.values[t * side + i] += taps[t] * rows[i];
    g_free(square.values);
    return result;
}

/* Along one axis, the pixels that a cell lights read every s-th number of the filtered disc. Gives
 * the index of the first number, and returns the first pixel. */
static gint find_first_pixel(gint side, gint s, gint cell, gint *index)
{
    const gint own = (side + s) / 2 - 1 - cell, before = (own + s) / s - 1;

    *index = own - before * s;
    return -before;
}

static FractalFootprint add_footprint(GArray *weights, const Square *square, gint s, gint column,
                                      gint row)
{
    gint x = 0, y = 0;
    const gint left = find_first_pixel(square->side, s, column, &x),
               top = find_first_pixel(square->side, s, row, &y);
    const gint width = (square->side - x + s - 1) / s, height = (square->side - y + s - 1) / s;
    const guint start = weights->len, stride = (guint)width + FRACTAL_FOOTPRINT_GAP;

    g_array_set_size(weights, start + stride * (guint)height);
    for (gint j = 0; j < height; j++)
        for (gint i = 0; i < width; i++)
            g_array_index(weights, gfloat, start + (guint)j * stride + (guint)i) =
                (gfloat)square->values[(y + j * s) * square->side + x + i * s];
    return (FractalFootprint){(gint16)left, (gint16)top, (gint16)width, (gint16)height, start};
}

FractalFootprints *fractal_footprints_new(const FractalFilterSettings *settings, gint width,
                                          gint height)
{
    FractalFilterSettings own = *settings;

    while (own.supersample > 1 && !fits(&own, width, height))
        own.supersample--;

    const gint s = (gint)own.supersample;
    g_autofree gdouble *taps = make_taps(&own);
    GArray *weights = g_array_new(FALSE, TRUE, sizeof(gfloat));
    FractalFootprints all = {s, get_reach(&own, 0), count_levels(&own),
                             .curve = own.estimator_curve};
    FractalFootprint *next = all.footprints =
        g_new(FractalFootprint, (gsize)all.levels * (gsize)(s * s));

    g_array_set_size(weights, FRACTAL_FOOTPRINT_GAP);
    for (guint level = 0; level < all.levels; level++) {
        const Square square = filter(make_disc(&own, level), taps, count_taps(&own));

        for (gint cell = 0; cell < s * s; cell++)
            *next++ = add_footprint(weights, &square, s, cell % s, cell / s);
        g_free(square.values);
    }
    g_array_set_size(weights, weights->len + FRACTAL_FOOTPRINT_GAP + 1);
    all.weights = (gpointer)g_array_free(weights, FALSE);
    return g_memdup2(&all, sizeof all);
}

void fractal_footprints_free(FractalFootprints *footprints)
{
    g_free(footprints->footprints);
    g_free(footprints->weights);
    g_free(footprints);
}
