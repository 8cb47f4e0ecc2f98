/* Paints pixels from a finer grid of light, with a tent filter. */
#include "sampling/resample.h"

#define MOST_TAPS 12

/* The light of a coarse column and the one after it. */
typedef gfloat Pair __attribute__((vector_size(32), aligned(4), may_alias));

/* Along one axis. */
typedef struct {
    gsize first;
    gfloat weights[MOST_TAPS];
    gfloat sum, coarse; /* of them all, and of those at even places */
} Taps;

INLINE Taps find_taps(gdouble place, gfloat radius, gsize n)
{
    const gint first = (gint)(place - radius + 1);
    const gfloat start = (gfloat)(first - place);
    Taps taps = {.first = (gsize)first};

    for (gsize i = 0; i < n; i++) {
        taps.weights[i] = larger(radius - fabsf(start + (gfloat)(gint)i), 0);
        taps.sum += taps.weights[i];
        taps.coarse += (taps.first + i) % 2 == 0 ? taps.weights[i] : 0;
    }
    return taps;
}

INLINE gfloat find_gain(const Taps *across, const Taps *down, gfloat fade)
{
    return 1 / (fade * across->sum * down->sum + (1 - fade) * across->coarse * down->coarse);
}

INLINE FractalLight add_row(const FractalLight *row, const Taps *taps, gsize n)
{
    FractalLight sum = {0};

    for (gsize i = 0; i < n; i++)
        sum += row[taps->first + i] * taps->weights[i];
    return sum;
}

INLINE void add_columns(const Pair *light, gsize pairs, const Taps *down, gsize n, gfloat fade,
                        Pair *restrict sums)
{
    Pair weights[MOST_TAPS];

    for (gsize i = 0; i < n; i++) {
        const gfloat fine = down->weights[i] * fade;
        const gfloat left = (down->first + i) % 2 == 0 ? down->weights[i] : fine;

        weights[i] = (Pair){left, left, left, left, fine, fine, fine, fine};
    }
    for (gsize x = 0; x < pairs; x++) {
        Pair sum = {0};

        for (gsize i = 0; i < n; i++)
            sum += light[(down->first + i) * pairs + x] * weights[i];
        sums[x] = sum;
    }
}

/* A frame that is not turned is filtered down, into the spare row, and then across. */
INLINE void resample_upright(const FractalFilter *filter, FractalLight *light,
                             const FractalRect *window, const FractalRect *piece, gsize stride,
                             FractalLight *pixels, gsize n)
{
    FractalLight *spare = light + (gssize)window->width * window->height;
    Taps across[FRACTAL_FILTER_WIDTH];

    for (gint x = 0; x < piece->width; x++)
        across[x] = find_taps(filter->map[0][2] + filter->map[0][0] * x, filter->radius, n);
    for (gint y = 0; y < piece->height; y++, pixels += stride) {
        const Taps down = find_taps(filter->map[1][2] + filter->map[1][1] * y, filter->radius, n);

        add_columns((const Pair *)light, (gsize)window->width / 2, &down, n, filter->fade,
                    (Pair *)spare);
        for (gint x = 0; x < piece->width; x++)
            pixels[x] = add_row(spare, &across[x], n) * find_gain(&across[x], &down, filter->fade);
    }
}

INLINE void resample_turned(const FractalFilter *filter, FractalLight *light,
                            const FractalRect *window, const FractalRect *piece, gsize stride,
                            FractalLight *pixels, gsize n)
{
    const gdouble(*map)[3] = filter->map;

    for (gssize y = 0; y < window->height; y++)
        for (gssize x = 0; x < window->width; x++)
            light[y * window->width + x] *= (x | y) & 1 ? filter->fade : 1;
    for (gint y = 0; y < piece->height; y++, pixels += stride)
        for (gint x = 0; x < piece->width; x++) {
            const Taps across =
                find_taps(map[0][0] * x + map[0][1] * y + map[0][2], filter->radius, n);
            const Taps down =
                find_taps(map[1][0] * x + map[1][1] * y + map[1][2], filter->radius, n);
            FractalLight sum = {0};

            for (gsize i = 0; i < n; i++)
                sum += add_row(light + (down.first + i) * (gsize)window->width, &across, n) *
                       down.weights[i];
            pixels[x] = sum * find_gain(&across, &down, filter->fade);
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
