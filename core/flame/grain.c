/* Predicts a flame's grain from a coarse map of its density.
 *
 * A pixel with n hits varies by one part in the root of n, and the tone curve's slope turns that
 * into grain. So the grain at any number of samples follows from the densities, before anything is
 * drawn, and every part of a picture comes to the same number. */
#include "flame/grain.h"

#include "flame/probe.h"
#include "flame/tone.h"

#include <math.h>

#define PROBE_SAMPLES (1 << 20)
/* The RMS grain that is aimed at, before density estimation smooths it further. */
#define GRAIN (3.0 / 255)
#define FEWEST_PER_PIXEL 30
#define MOST_PER_PIXEL 1000
/* A small picture may have this many, and a poster no more than that many, unless it would then
 * have too few for each pixel. */
#define ALWAYS_AFFORDABLE 1e8
#define MOST_SAMPLES 1e10

/* The opacity that a density gets, as in tone.h. */
static gdouble find_alpha(const FractalToneSettings *tone, gdouble density)
{
    const gdouble level = FRACTAL_BRIGHTNESS_GAIN * tone->brightness * log1p(density);
    const gdouble share = level < tone->gamma_threshold ? level / tone->gamma_threshold : 1;
    const gdouble line = share < 1 ? share * pow(tone->gamma_threshold, 1 / tone->gamma) : 0;

    return MIN((1 - share) * line + share * pow(level, 1 / tone->gamma), 1);
}

/* The variance of the picture at one sample for each pixel. Each cell counts by its opacity, so
 * that an empty background does not hide the flame's grain. */
static gdouble find_variance(const FractalToneSettings *tone, const FractalDensityMap *map)
{
    gdouble sum = 0, weight = 0;

    for (gsize i = 0; i < map->size; i++) {
        const gdouble density = map->densities[i];

        if (density == 0)
            continue;

        const gdouble alpha = find_alpha(tone, density),
                      slope = (alpha - find_alpha(tone, 0.9 * density)) / 0.1;
        sum += alpha * slope * slope / (density * map->area);
        weight += alpha;
    }
    return weight > 0 ? sum / weight : 0;
}

guint64 fractal_flame_count_samples(const FractalFlameSettings *settings, const FractalGame *game,
                                    gint width, gint height)
{
    if (settings->samples > 0)
        return settings->samples;

    g_autofree FractalDensityMap *map =
        fractal_probe_view(game, &settings->plane.view, (gdouble)width / height, PROBE_SAMPLES);
    const gdouble pixels = (gdouble)width * height;
    /* The pixels that a Gaussian filter of this radius averages. */
    const gdouble filtered = MAX(G_PI * settings->filter.radius * settings->filter.radius, 1);
    /* Rounding keeps machines whose pow() differs in the last bit to the same number. */
    const gdouble wanted =
        ceil(find_variance(&settings->tone, map) / filtered / (GRAIN * GRAIN)) * pixels;
    const gdouble most = CLAMP(MOST_PER_PIXEL * pixels, ALWAYS_AFFORDABLE, MOST_SAMPLES);

    return (guint64)MAX(MIN(wanted, most), FEWEST_PER_PIXEL * pixels);
}
