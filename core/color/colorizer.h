/* Everything that turns a value into a colour. */
#pragma once

#include "base/pixels.h"
#include "catalog/keys.h"

/* Values seen in a view, in rising order. */
typedef struct {
    gdouble *values;
    gsize size;
} FractalDistribution;

#define FRACTAL_KNOTS 64

/* A point of the curve that equalizes values. */
typedef struct {
    gdouble value, share, slope;
} FractalKnot;

typedef struct {
    FractalMapping mapping;
    FractalRepeat repeat;
    gdouble shift;     /* added before the mapping */
    gdouble low, span; /* of the range, after the mapping */
    gdouble cycles, offset;
    /* The gradient at intervals + 1 even places, then the inside colour. Each has a successor. */
    FractalLight *table;
    gsize intervals, inside_entry;
    FractalKnot *knots; /* FRACTAL_KNOTS of them, in rising order; NULL unless equalizing */
} FractalColorizer;

/* The share of the view's values that lie below this one. */
static inline gdouble fractal_colorizer_equalize(const FractalColorizer *colorizer, gdouble value)
{
    const FractalKnot *knot = colorizer->knots;

    for (gsize half = FRACTAL_KNOTS / 2; half > 0; half /= 2)
        knot += knot[half].value <= value ? half : 0;
    return knot->share + knot->slope * (value < knot->value ? 0 : value - knot->value);
}

/* The gradient's colour at a position, which is clamped. */
static inline FractalLight fractal_colorizer_look_up(const FractalColorizer *colorizer,
                                                     gdouble position)
{
    const gdouble place = (position > 0 ? MIN(position, 1) : 0) * (gdouble)colorizer->intervals;
    const FractalLight *entry = colorizer->table + (gint)place;

    return entry[0] + (entry[1] - entry[0]) * (gfloat)(place - (gint)place);
}

/* Where the recipe has range=auto, the range is fitted to the spread. Without a spread, values
 * are taken as they are, with a range of 0 to 1. */
FractalColorizer *fractal_colorizer_new(const FractalRecipe *recipe, const FractalPalette *palette,
                                        const FractalDistribution *spread);
/* LOW and HIGH, be they given or fitted. */
void fractal_colorizer_find_range(const FractalRecipe *recipe, const FractalDistribution *spread,
                                  gdouble range[2]);
/* If not, an empty spread will do. */
gboolean fractal_colorizer_needs_spread(const FractalRecipe *recipe);
void fractal_colorizer_free(FractalColorizer *colorizer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalColorizer, fractal_colorizer_free)

/* Takes those of the values that are numbers. */
FractalDistribution fractal_distribution_new(const gdouble *values, gsize n);
void fractal_distribution_clear(FractalDistribution *spread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalDistribution, fractal_distribution_clear)
/* The range that range=auto stands for. */
void fractal_distribution_fit(const FractalDistribution *spread, gdouble *low, gdouble *high);
