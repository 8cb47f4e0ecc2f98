/* Builds a colorizer: the gradient's look-up table, and the mapping's curve and range. */
#include "color/colorizer.h"

#include "base/colors.h"
#include "color/palette.h"
#include "keys/numbers.h"

#include <math.h>

/* Blending between entries this close, in linear light, is exact to 16 bits. */
#define LEAST_INTERVALS 4095
/* Quantiles from a recipe are interpolated into a synthetic distribution of this many values. */
#define STAND_INS (16 * (FRACTAL_KNOTS - 1) + 1)
#define MOST_VALUE 1e12

/* Smooth values fall below 1 far from the set, so the log and sqrt curves are extended continuously
 * through 0. */
gdouble fractal_mapping_apply(FractalMapping mapping, gdouble value)
{
    if (mapping == FRACTAL_MAPPING_LOG)
        return value < 1 ? value - 1 : log(value);
    if (mapping == FRACTAL_MAPPING_SQRT)
        return copysign(sqrt(fabs(value)), value);
    return value;
}

static gsize count_below(const FractalDistribution *distribution, gdouble value, gboolean or_equal)
{
    gsize low = 0, high = distribution->size;

    while (low < high) {
        const gsize middle = (low + high) / 2;

        if (distribution->values[middle] < value ||
            (or_equal && distribution->values[middle] == value))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The equalizing curve of a distribution. It has few knots, so that the probe's sampling noise does
 * not show as bands. */
static FractalKnot *find_knots(const FractalDistribution *distribution)
{
    FractalKnot *knots = g_new0(FractalKnot, FRACTAL_KNOTS);

    for (gsize k = 0; distribution->size > 0 && k < FRACTAL_KNOTS; k++) {
        const gdouble value =
            distribution->values[k * (distribution->size - 1) / (FRACTAL_KNOTS - 1)];
        /* Tied values, as in banded colouring, get the middle of their ranks. */
        const gsize twice_rank =
            count_below(distribution, value, FALSE) + count_below(distribution, value, TRUE);

        knots[k] = (FractalKnot){value, (gdouble)twice_rank / 2 / (gdouble)distribution->size, 0};
        if (k > 0 && value > knots[k - 1].value)
            knots[k - 1].slope =
                (knots[k].share - knots[k - 1].share) / (value - knots[k - 1].value);
    }
    return knots;
}

static FractalKnot *read_knots(const gchar *quantiles)
{
    const FractalNumbers numbers = fractal_numbers_parse(quantiles);
    gdouble values[STAND_INS];

    for (gsize i = 0; i < STAND_INS; i++)
        values[i] = fractal_numbers_sample(&numbers, (gdouble)i / (STAND_INS - 1));

    g_auto(FractalDistribution) distribution = fractal_distribution_new(values, STAND_INS);
    return find_knots(&distribution);
}

/* The balanced curve: the mean of the equalized value and of the value's logarithmic position in
 * the range. */
static gdouble balance(const FractalColorizer *colorizer, FractalRange range, gdouble value)
{
    const gdouble low = fractal_mapping_apply(FRACTAL_MAPPING_LOG, range.low);
    const gdouble span = fractal_mapping_apply(FRACTAL_MAPPING_LOG, range.high) - low;

    return (fractal_colorizer_equalize(colorizer, value) +
            (fractal_mapping_apply(FRACTAL_MAPPING_LOG, value) - low) / span) /
           2;
}

/* Moves the knots to even steps of the balanced curve. */
static void balance_knots(FractalColorizer *colorizer, FractalRange range)
{
    const gdouble least = MIN(colorizer->knots[0].value, range.low);
    const gdouble most = MAX(colorizer->knots[FRACTAL_KNOTS - 1].value, range.high);
    const gdouble first = balance(colorizer, range, least), last = balance(colorizer, range, most);
    FractalKnot knots[FRACTAL_KNOTS];

    if (!(last > first && isfinite(last - first)))
        return;
    for (gsize k = 0; k < FRACTAL_KNOTS; k++) {
        const gdouble share = first + (last - first) * (gdouble)k / (FRACTAL_KNOTS - 1);
        gdouble low = least, high = most;

        for (guint round = 0; round < DBL_MANT_DIG; round++)
            *(balance(colorizer, range, (low + high) / 2) < share ? &low : &high) =
                (low + high) / 2;
        knots[k] = (FractalKnot){high, share, 0};
        if (k > 0 && high > knots[k - 1].value)
            knots[k - 1].slope = (share - knots[k - 1].share) / (high - knots[k - 1].value);
    }
    memcpy(colorizer->knots, knots, sizeof knots);
}

static gdouble map(const FractalColorizer *colorizer, gdouble value)
{
    return colorizer->knots ? fractal_colorizer_equalize(colorizer, value)
                            : fractal_mapping_apply(colorizer->mapping, value + colorizer->shift);
}

FractalRange fractal_mapping_get_range(const FractalMappingSettings *mapping,
                                       const FractalDistribution *distribution)
{
    return isnan(mapping->range.low) ? fractal_distribution_fit(distribution) : mapping->range;
}

gboolean fractal_mapping_needs_distribution(const FractalMappingSettings *mapping)
{
    return isnan(mapping->range.low) ||
           (mapping->curve >= FRACTAL_MAPPING_EQUALIZE && !mapping->quantiles);
}

void fractal_mapping_fit(FractalMappingSettings *mapping, const FractalDistribution *distribution,
                         GStringChunk *texts)
{
    g_autofree FractalKnot *knots = find_knots(distribution);
    FractalNumbers quantiles = {.size = FRACTAL_KNOTS};

    for (gsize k = 0; k < FRACTAL_KNOTS; k++)
        quantiles.values[k] = CLAMP(knots[k].value, -MOST_VALUE, MOST_VALUE);
    mapping->range = fractal_mapping_get_range(mapping, distribution);
    if (!mapping->quantiles)
        mapping->quantiles = fractal_numbers_keep(&quantiles, texts);
}

void fractal_colorizer_set_mapping(FractalColorizer *colorizer,
                                   const FractalMappingSettings *mapping,
                                   const FractalDistribution *distribution)
{
    const FractalRange range = fractal_mapping_get_range(mapping, distribution);

    colorizer->mapping = mapping->curve;
    colorizer->shift = mapping->shift;
    if (colorizer->mapping >= FRACTAL_MAPPING_EQUALIZE)
        colorizer->knots =
            mapping->quantiles ? read_knots(mapping->quantiles) : find_knots(distribution);
    if (colorizer->mapping == FRACTAL_MAPPING_BALANCED)
        balance_knots(colorizer, range);
    colorizer->low = map(colorizer, range.low);
    colorizer->span = map(colorizer, range.high) - colorizer->low;
    if (!(colorizer->span > 0))
        colorizer->span = 1;
}

static void fill_table(FractalColorizer *colorizer, const FractalPalette *palette, gboolean reverse,
                       guint32 inside)
{
    /* Each of the palette's colours gets an entry of its own, so that no corner is cut. */
    const gsize gaps = fractal_palette_get_size(palette) - 1;
    const gsize intervals = (LEAST_INTERVALS + gaps - 1) / gaps * gaps;
    FractalLight *table = g_new(FractalLight, intervals + 4);
    gdouble rgba[4];

    for (gsize i = 0; i <= intervals; i++) {
        fractal_palette_sample(palette, (gdouble)i / (gdouble)intervals, rgba);
        table[reverse ? intervals - i : i] = fractal_color_to_light(rgba);
    }
    table[intervals + 1] = table[intervals];
    fractal_color_to_rgba(inside, rgba);
    table[intervals + 2] = table[intervals + 3] = fractal_color_to_light(rgba);

    colorizer->table = table;
    colorizer->intervals = intervals;
    colorizer->inside_entry = intervals + 2;
}

FractalColorizer *fractal_colorizer_new(const FractalGradientSettings *gradient,
                                        const FractalPalette *palette, guint32 inside)
{
    FractalColorizer *colorizer = g_new(FractalColorizer, 1);

    *colorizer = (FractalColorizer){
        .mapping = FRACTAL_MAPPING_LINEAR,
        .span = 1,
        .repeat = gradient->repeat,
        .cycles = gradient->cycles,
        .offset = gradient->offset,
    };
    fill_table(colorizer, palette, gradient->reverse, inside);
    return colorizer;
}

void fractal_colorizer_free(FractalColorizer *colorizer)
{
    g_free(colorizer->table);
    g_free(colorizer->knots);
    g_free(colorizer);
}
