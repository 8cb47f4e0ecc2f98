/* Paints pixels from a finer grid of light, with a tent filter. */
#include "sampling/resample.h"

#define MOST_TAPS 12

/* A pixel's filter taps along one axis. The weights add up to 1. */
typedef struct {
    gsize first;
    gfloat weights[MOST_TAPS];
} Taps;

/* A pixel's own weight f for its odd samples. Where even samples are a pixel apart, a common f
 * would give a moire of noise. So f moves from the filter's fade towards the least value for which
 * (squares[0] + f^2 squares[1]) / (sums[0] + f sums[1])^2 is the filter's variance. */
INLINE gfloat find_fade(const FractalFilter *filter, const gfloat *sums, const gfloat *squares)
{
    const gfloat a = squares[1] - filter->variance * sums[1] * sums[1];
    const gfloat b = filter->variance * sums[0] * sums[1];
    const gfloat c = squares[0] - filter->variance * sums[0] * sums[0];
    const gfloat even = c / (b + sqrtf(larger(b * b - a * c, 0)) + 1e-6f);

    return filter->fade + filter->freedom * (smaller(larger(even, 0.01f), 1) - filter->fade);
}

INLINE Taps find_taps(const FractalFilter *filter, gdouble place, gsize n)
{
    const gint first = (gint)(place - filter->radius + 1);
    const gfloat start = (gfloat)(first - place);
    gfloat sums[2] = {0}, squares[2] = {0};
    Taps taps = {.first = (gsize)first};

    for (gsize i = 0; i < n; i++) {
        const gfloat weight = taps.weights[i] =
            larger(filter->radius - fabsf(start + (gfloat)(gint)i), 0);

        sums[(taps.first + i) % 2] += weight;
        squares[(taps.first + i) % 2] += weight * weight;
    }

    const gfloat fade = find_fade(filter, sums, squares), gain = 1 / (sums[0] + fade * sums[1]);
    for (gsize i = 0; i < n; i++)
        taps.weights[i] *= (taps.first + i) % 2 == 0 ? gain : gain * fade;
    return taps;
}

INLINE FractalLight add_row(const FractalLight *row, const Taps *taps, gsize n)
{
    FractalLight sum = {0};

    for (gsize i = 0; i < n; i++)
        sum += row[taps->first + i] * taps->weights[i];
    return sum;
}

INLINE void add_columns(const gfloat *restrict light, gsize width, Taps taps, gsize n,
                        gfloat *restrict sums)
{
    for (gsize x = 0; x < width; x++) {
        gfloat sum = 0;

        for (gsize i = 0; i < n; i++)
            sum += light[(taps.first + i) * width + x] * taps.weights[i];
        sums[x] = sum;
    }
}

/* A frame that is not rotated is filtered separably: vertically into the spare row, and then
 * horizontally. */
INLINE void resample_upright(const FractalFilter *filter, FractalLight *light,
                             const FractalRect *window, const FractalRect *piece, gsize stride,
                             FractalLight *pixels, gsize n)
{
    FractalLight *spare = light + (gssize)window->width * window->height;
    Taps across[FRACTAL_FILTER_WIDTH];

    for (gint x = 0; x < piece->width; x++)
        across[x] = find_taps(filter, filter->map[0][2] + filter->map[0][0] * x, n);
    for (gint y = 0; y < piece->height; y++, pixels += stride) {
        add_columns((const gfloat *)light, 4 * (gsize)window->width,
                    find_taps(filter, filter->map[1][2] + filter->map[1][1] * y, n), n,
                    (gfloat *)spare);
        for (gint x = 0; x < piece->width; x++)
            pixels[x] = add_row(spare, &across[x], n);
    }
}

INLINE void resample_turned(const FractalFilter *filter, const FractalLight *light,
                            const FractalRect *window, const FractalRect *piece, gsize stride,
                            FractalLight *pixels, gsize n)
{
    const gdouble(*map)[3] = filter->map;

    for (gint y = 0; y < piece->height; y++, pixels += stride)
        for (gint x = 0; x < piece->width; x++) {
            const Taps across = find_taps(filter, map[0][0] * x + map[0][1] * y + map[0][2], n);
            const Taps down = find_taps(filter, map[1][0] * x + map[1][1] * y + map[1][2], n);

            pixels[x] = (FractalLight){0};
            for (gsize i = 0; i < n; i++)
                pixels[x] += add_row(light + (down.first + i) * (gsize)window->width, &across, n) *
                             down.weights[i];
        }
}

INLINE void resample_with(const FractalFilter *filter, FractalLight *light,
                          const FractalRect *window, const FractalRect *piece, gsize stride,
                          FractalLight *pixels, gsize n)
{
    if (fabs(filter->map[0][1]) < 1e-9 && filter->map[0][0] > 0)
        resample_upright(filter, light, window, piece, stride, pixels, n);
    else
        resample_turned(filter, light, window, piece, stride, pixels, n);
}

/* The usual numbers of taps have loops of their own. */
void ISA(resample)(const FractalFilter *filter, FractalLight *light, const FractalRect *window,
                   const FractalRect *piece, gsize stride, FractalLight *pixels)
{
    const gsize n = (gsize)(2 * filter->radius) + 1;

    if (n == 3)
        resample_with(filter, light, window, piece, stride, pixels, 3);
    else if (n == 4)
        resample_with(filter, light, window, piece, stride, pixels, 4);
    else if (n == 5)
        resample_with(filter, light, window, piece, stride, pixels, 5);
    else
        resample_with(filter, light, window, piece, stride, pixels, MIN(n, MOST_TAPS));
}
