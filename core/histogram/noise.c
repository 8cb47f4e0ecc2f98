/* Estimates the variance at a fixed set of probe pixels, from how blocks of samples differ. */
#include "histogram/noise.h"

#include "base/random.h"
#include "color/colorizer.h"

#include <math.h>

#define MOST_PROBES 16384
#define WHITE_QUANTILE 0.995
#define USUAL_GAMMA 1.2
/* The octaves of density at which noise is measured reach this far above white. */
#define BRIGHT_OCTAVES 6
/* An octave's estimate is blended with the picture's mean, which counts as this many probes. */
#define PRIOR_PROBES 8

/* The level is the mean round the probe's pixel, and the detail is the pixel less that level, as
 * at the denoiser's first scale. */
typedef struct {
    gdouble level, detail;
    gdouble squares; /* of each block's mean detail, times its rounds */
} Probe;

struct FractalNoise {
    gint width, height, side;
    guint channels, blocks;
    gsize size;
    gdouble rounds;
    Probe *probes; /* a list for each channel */
};

FractalNoise *fractal_noise_new(gint width, gint height, guint channels, gint side)
{
    FractalNoise *noise = g_new(FractalNoise, 1);
    const gint columns = width / side, rows = height / side;
    const gsize size = MIN((gsize)MAX(columns - 2, 0) * (gsize)MAX(rows - 2, 0), MOST_PROBES);

    *noise =
        (FractalNoise){columns, rows, side, channels, 0, size, 0, g_new0(Probe, size * channels)};
    return noise;
}

void fractal_noise_free(FractalNoise *noise)
{
    g_free(noise->probes);
    g_free(noise);
}

/* For each probe, a tally holds the count of its pixel, and 16 times the mean round it. */
gsize fractal_noise_get_tally_size(const FractalNoise *noise)
{
    return sizeof(FractalNoiseTally) + 2 * noise->size * noise->channels * sizeof(guint64);
}

FractalNoiseTally *fractal_noise_tally(const FractalNoise *noise, FractalCountFunc count,
                                       gconstpointer data, guint64 rounds)
{
    FractalNoiseTally *tally = g_malloc0(fractal_noise_get_tally_size(noise));
    const gint side = noise->side;

    tally->rounds = rounds;
    for (gsize at = 0; at < noise->size * noise->channels; at++) {
        const gsize i = at % noise->size;
        const gint left = side * (gint)(fractal_hash(i) % (guint)(noise->width - 2));
        const gint top = side * (gint)(i * (gsize)(noise->height - 2) / noise->size);

        for (gint y = 0; y < 3 * side; y++)
            for (gint x = 0; x < 3 * side; x++) {
                const guint64 own = count(data, left + x, top + y, (guint)(at / noise->size));
                const gint doublings = (x >= side && x < 2 * side) + (y >= side && y < 2 * side);

                tally->sums[2 * at] += doublings == 2 ? own : 0;
                tally->sums[2 * at + 1] += own << doublings;
            }
    }
    return tally;
}

void fractal_noise_observe(FractalNoise *noise, const FractalNoiseTally *tally, gdouble unit)
{
    const gdouble rounds = (gdouble)tally->rounds;

    for (gsize at = 0; at < noise->size * noise->channels; at++) {
        Probe *probe = &noise->probes[at];
        const gdouble level = (gdouble)tally->sums[2 * at + 1] / 16 * unit / rounds;
        const gdouble detail = (gdouble)tally->sums[2 * at] * unit / rounds - level;
        const gdouble added = detail * rounds - probe->detail * noise->rounds;

        *probe = (Probe){level, detail, probe->squares + added * added / (rounds - noise->rounds)};
    }
    noise->rounds = rounds;
    noise->blocks++;
}

gboolean fractal_noise_is_known(const FractalNoise *noise)
{
    return noise->blocks > 1 && noise->size > 0;
}

/* The variance of a probe's detail. */
static gdouble find_variance(const FractalNoise *noise, const Probe *probe)
{
    return MAX(probe->squares / noise->rounds - probe->detail * probe->detail, 0) /
           (noise->blocks - 1);
}

static gdouble find_white(const FractalNoise *noise, const Probe *probes)
{
    g_autofree gdouble *levels = g_new(gdouble, noise->size);

    for (gsize i = 0; i < noise->size; i++)
        levels[i] = probes[i].level;

    g_auto(FractalDistribution) distribution = fractal_distribution_new(levels, noise->size);
    const gdouble white = distribution.values[(gsize)(WHITE_QUANTILE * (gdouble)noise->size)];
    return white > 0 ? white : MAX(distribution.values[noise->size - 1], 1e-30);
}

FractalNoiseLevel fractal_noise_get_level(const FractalNoise *noise, guint channel)
{
    const Probe *probes = noise->probes + channel * noise->size;
    const gdouble white = find_white(noise, probes);
    FractalNoiseLevel found = {ldexp(white, BRIGHT_OCTAVES - FRACTAL_NOISE_OCTAVES), white, {0}};
    gdouble counts[FRACTAL_NOISE_OCTAVES + 1] = {0}, sum = 0, count = DBL_MIN;

    for (gsize i = 0; i < noise->size; i++) {
        if (probes[i].level <= 0)
            continue;

        const gsize octave =
            (gsize)CLAMP(log2(probes[i].level / found.darkest) + 0.5, 0, FRACTAL_NOISE_OCTAVES);
        const gdouble factor = find_variance(noise, &probes[i]) / probes[i].level;
        found.factors[octave] += factor;
        counts[octave]++;
        sum += factor;
        count++;
    }
    for (gsize octave = 0; octave <= FRACTAL_NOISE_OCTAVES; octave++)
        found.factors[octave] =
            (found.factors[octave] + PRIOR_PROBES * sum / count) / (counts[octave] + PRIOR_PROBES);
    return found;
}

gdouble fractal_noise_get_grain(const FractalNoise *noise)
{
    /* The share of white noise that is detail. */
    const gdouble share = 41.0 / 64;
    gdouble sum = 0;

    for (gsize c = 0; c < noise->channels; c++) {
        const Probe *probes = noise->probes + c * noise->size;
        const gdouble white = find_white(noise, probes);

        for (gsize i = 0; i < noise->size; i++) {
            const gdouble level = probes[i].level / white;
            const gdouble spread = sqrt(find_variance(noise, &probes[i]) / share) / white;
            const gdouble range = pow(MIN(level + spread, 1), 1 / USUAL_GAMMA) -
                                  pow(CLAMP(level - spread, 0, 1), 1 / USUAL_GAMMA);

            sum += range * range / 4;
        }
    }
    /* A square has as many times less grain as it is wider than a pixel. */
    return noise->side * sqrt(sum / (gdouble)(noise->size * noise->channels));
}
