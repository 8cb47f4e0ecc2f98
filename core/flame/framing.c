/* Frames a flame by quantiles of its points, and exposes it by a quantile of its density. */
#include "flame/framing.h"

#include "color/distribution.h"
#include "flame/probe.h"
#include "flame/tone.h"
#include "plane/view.h"

#include <math.h>

#define SAMPLES 32768
/* The frame leaves out the first share of the points on each side, and then adds a border. If that
 * would make it far wider than the bulk of the flame, the flame has thin tails, which are cut. */
#define STRAY_SHARE 0.002
#define TAIL_SHARE 0.06
#define WIDEST_TAIL 0.35
#define BORDER 1.1
#define LEAST_HEIGHT 1e-3
#define MOST_HEIGHT 1e5
/* The densest parts of the view get this level, where 1 is full colour. */
#define BRIGHT_SHARE 0.03
#define BRIGHT_LEVEL 1.2

static FractalRange find_extent(const GArray *points, const gdouble axis[2])
{
    g_autofree gdouble *values = g_new(gdouble, points->len);

    for (gsize i = 0; i < points->len; i++) {
        const gfloat *point = (const gfloat *)(gconstpointer)points->data + 2 * i;

        values[i] = axis[0] * point[0] + axis[1] * point[1];
    }

    g_auto(FractalDistribution) sorted = fractal_distribution_new(values, points->len);
    const gsize last = sorted.size - 1, strays = (gsize)(STRAY_SHARE * (gdouble)last),
                tail = (gsize)(TAIL_SHARE * (gdouble)last);
    const gdouble low = sorted.values[tail], high = sorted.values[last - tail];
    return (FractalRange){MAX(sorted.values[strays], low - WIDEST_TAIL * (high - low)),
                          MIN(sorted.values[last - strays], high + WIDEST_TAIL * (high - low))};
}

static const gchar *keep_rounded(gdouble number, gdouble height, GStringChunk *texts)
{
    const gdouble scale = pow(10, 3 - floor(log10(height)));
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];

    return g_string_chunk_insert(
        texts, g_ascii_formatd(text, sizeof text, "%.12g", round(number * scale) / scale + 0.0));
}

gboolean fractal_flame_frame(FractalFlameSettings *settings, gdouble aspect, GStringChunk *texts)
{
    FractalViewSettings *view = &settings->plane.view;
    g_autoptr(FractalGame) game = fractal_game_new(settings);
    g_autoptr(GArray) points = fractal_probe_points(game, SAMPLES);
    const gdouble angle = view->rotation * G_PI / 180, c = cos(angle), s = sin(angle);

    if (points->len == 0)
        return FALSE;

    const FractalRange u = find_extent(points, (gdouble[]){c, s}),
                       v = find_extent(points, (gdouble[]){-s, c});
    const gdouble height = BORDER * MAX((u.high - u.low) / aspect, v.high - v.low);
    const gdouble middle_u = (u.low + u.high) / 2, middle_v = (v.low + v.high) / 2;
    if (!(height >= LEAST_HEIGHT && height + fabs(middle_u) + fabs(middle_v) <= MOST_HEIGHT))
        return FALSE;
    view->center_re = keep_rounded(c * middle_u - s * middle_v, height, texts);
    view->center_im = keep_rounded(s * middle_u + c * middle_v, height, texts);
    view->height = keep_rounded(height, height, texts);
    return TRUE;
}

void fractal_flame_expose(FractalFlameSettings *settings, gdouble aspect)
{
    g_autoptr(FractalGame) game = fractal_game_new(settings);
    g_autofree FractalDensityMap *map =
        fractal_probe_view(game, &settings->plane.view, aspect, 8 * SAMPLES);
    gsize lit = 0;

    for (gsize i = 0; i < map->size; i++)
        if (map->densities[i] > 0)
            map->densities[lit++] = map->densities[i];
    if (lit == 0)
        return;

    g_auto(FractalDistribution) sorted = fractal_distribution_new(map->densities, lit);
    const gdouble density = sorted.values[(gsize)((1 - BRIGHT_SHARE) * (gdouble)(lit - 1))];
    const gdouble brightness = BRIGHT_LEVEL / (FRACTAL_BRIGHTNESS_GAIN * log1p(density));
    settings->tone.brightness = CLAMP(round(100 * brightness) / 100, 0.01, 1e6);
}
