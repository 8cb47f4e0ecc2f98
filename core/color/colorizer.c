#include "color/colorizer.h"

#include "base/colors.h"
#include "catalog/recipe.h"
#include "color/palette.h"

#include <math.h>

/* Blending between entries this close, in linear light, is exact to 16 bits. */
#define LEAST_INTERVALS 4095

/* A few extreme samples must not decide the colours of all the others. */
#define LOW_QUANTILE 0.002
#define HIGH_QUANTILE 0.995

/* Smooth values fall below 1 far from the set, so both curves go on through 0 without a step. */
static gdouble fractal_mapping_apply(FractalMapping mapping, gdouble value)
{
    if (mapping == FRACTAL_MAPPING_LOG)
        return value < 1 ? value - 1 : log(value);
    if (mapping == FRACTAL_MAPPING_SQRT)
        return copysign(sqrt(fabs(value)), value);
    return value;
}

static void merge(const gdouble *from, gsize left, gsize middle, gsize end, gdouble *to)
{
    gsize right = middle, out = left;

    while (left < middle && right < end) {
        const gboolean take_right = from[right] < from[left];

        to[out++] = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    memcpy(to + out, from + (left < middle ? left : right), (end - out) * sizeof *to);
}

/* With qsort(), this would be most of the time for which the workers stand idle. */
static void sort(FractalDistribution *spread)
{
    g_autofree gdouble *spare = g_new(gdouble, spread->size + 1);

    for (gsize width = 1; width < spread->size; width *= 2) {
        gdouble *from = spread->values;

        for (gsize left = 0; left < spread->size; left += 2 * width)
            merge(from, left, MIN(left + width, spread->size), MIN(left + 2 * width, spread->size),
                  spare);
        spread->values = spare;
        spare = from;
    }
}

FractalDistribution fractal_distribution_new(const gdouble *values, gsize n)
{
    FractalDistribution spread = {g_new(gdouble, n + 1), 0};

    for (gsize i = 0; i < n; i++)
        if (isfinite(values[i]))
            spread.values[spread.size++] = values[i];
    sort(&spread);
    return spread;
}

void fractal_distribution_clear(FractalDistribution *spread)
{
    g_free(spread->values);
    *spread = (FractalDistribution){0};
}

void fractal_distribution_fit(const FractalDistribution *spread, gdouble *low, gdouble *high)
{
    const gdouble size = (gdouble)spread->size;

    *low = size > 0 ? spread->values[(gsize)(LOW_QUANTILE * size)] : 1;
    *high = size > 0 ? spread->values[(gsize)(HIGH_QUANTILE * size)] : 1;
    /* In a flat view, do not blow rounding up into stripes. */
    if (*high - *low < 1e-6)
        *high = *low + 1;
}

static gsize count_below(const FractalDistribution *spread, gdouble value, gboolean or_equal)
{
    gsize low = 0, high = spread->size;

    while (low < high) {
        const gsize middle = (low + high) / 2;

        if (spread->values[middle] < value || (or_equal && spread->values[middle] == value))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Few knots, so that the probe's own noise does not show as bands. */
static FractalKnot *find_knots(const FractalDistribution *spread)
{
    FractalKnot *knots = g_new0(FractalKnot, FRACTAL_KNOTS);

    for (gsize k = 0; spread->size > 0 && k < FRACTAL_KNOTS; k++) {
        const gdouble value = spread->values[k * (spread->size - 1) / (FRACTAL_KNOTS - 1)];
        /* Equal values, as bands have, share the middle of their ranks. */
        const gsize twice_rank =
            count_below(spread, value, FALSE) + count_below(spread, value, TRUE);

        knots[k] = (FractalKnot){value, (gdouble)twice_rank / 2 / (gdouble)spread->size, 0};
        if (k > 0 && value > knots[k - 1].value)
            knots[k - 1].slope =
                (knots[k].share - knots[k - 1].share) / (value - knots[k - 1].value);
    }
    return knots;
}

static gdouble map(const FractalColorizer *colorizer, gdouble value)
{
    return colorizer->knots ? fractal_colorizer_equalize(colorizer, value)
                            : fractal_mapping_apply(colorizer->mapping, value + colorizer->shift);
}

void fractal_colorizer_find_range(const FractalRecipe *recipe, const FractalDistribution *spread,
                                  gdouble range[2])
{
    const FractalValue *given = fractal_recipe_get_value(recipe, "range");

    range[0] = given->number;
    range[1] = given->high;
    if (isnan(given->number))
        fractal_distribution_fit(spread, &range[0], &range[1]);
}

static void fit_range(FractalColorizer *colorizer, const FractalRecipe *recipe,
                      const FractalDistribution *spread)
{
    gdouble range[2];

    colorizer->mapping = fractal_recipe_get_uint(recipe, "mapping");
    if (fractal_recipe_uses(recipe, "shift"))
        colorizer->shift = fractal_recipe_get_number(recipe, "shift");
    if (colorizer->mapping == FRACTAL_MAPPING_EQUALIZE)
        colorizer->knots = find_knots(spread);
    fractal_colorizer_find_range(recipe, spread, range);
    colorizer->low = map(colorizer, range[0]);
    colorizer->span = map(colorizer, range[1]) - colorizer->low;
    if (!(colorizer->span > 0))
        colorizer->span = 1;
}

static void fill_table(FractalColorizer *colorizer, const FractalRecipe *recipe,
                       const FractalPalette *palette)
{
    /* Each of the palette's colours gets an entry of its own, so that no corner is cut. */
    const gsize gaps = fractal_palette_get_size(palette) - 1;
    const gsize intervals = (LEAST_INTERVALS + gaps - 1) / gaps * gaps;
    const gboolean reverse = fractal_recipe_get_uint(recipe, "reverse") != 0;
    FractalLight *table = g_new(FractalLight, intervals + 4);
    gdouble rgba[4];

    for (gsize i = 0; i <= intervals; i++) {
        fractal_palette_sample(palette, (gdouble)i / (gdouble)intervals, rgba);
        table[reverse ? intervals - i : i] = fractal_color_to_light(rgba);
    }
    table[intervals + 1] = table[intervals];
    fractal_color_to_rgba(fractal_recipe_get_uint(recipe, "inside"), rgba);
    table[intervals + 2] = table[intervals + 3] = fractal_color_to_light(rgba);

    colorizer->table = table;
    colorizer->intervals = intervals;
    colorizer->inside_entry = intervals + 2;
}

FractalColorizer *fractal_colorizer_new(const FractalRecipe *recipe, const FractalPalette *palette,
                                        const FractalDistribution *spread)
{
    FractalColorizer *colorizer = g_new(FractalColorizer, 1);

    *colorizer = (FractalColorizer){
        .mapping = FRACTAL_MAPPING_LINEAR,
        .span = 1,
        .repeat = fractal_recipe_get_uint(recipe, "repeat"),
        .cycles = fractal_recipe_get_number(recipe, "cycles"),
        .offset = fractal_recipe_get_number(recipe, "offset"),
    };
    if (spread)
        fit_range(colorizer, recipe, spread);
    fill_table(colorizer, recipe, palette);
    return colorizer;
}

gboolean fractal_colorizer_needs_spread(const FractalRecipe *recipe)
{
    return isnan(fractal_recipe_get_number(recipe, "range")) ||
           fractal_recipe_get_uint(recipe, "mapping") == FRACTAL_MAPPING_EQUALIZE;
}

void fractal_colorizer_free(FractalColorizer *colorizer)
{
    g_free(colorizer->table);
    g_free(colorizer->knots);
    g_free(colorizer);
}
