/* Everything that turns a value into a colour. */
#pragma once

#include "color/pixels.h"
#include "recipe/keys.h"

/* Values seen in a view, in rising order. */
typedef struct {
    gdouble *values;
    gsize size;
} FractalSpread;

typedef struct {
    FractalMapping mapping;
    FractalRepeat repeat;
    gdouble low, span; /* of the range, after the mapping */
    gdouble cycles, offset;
    /* The gradient at intervals + 1 even places, then the inside colour. Each has a successor. */
    FractalLight *table;
    gsize intervals, inside_entry;
} FractalColorizer;

/* Where the recipe has range=auto, the range is fitted to the spread. Without a spread, values
 * are taken as they are, with a range of 0 to 1. */
FractalColorizer *fractal_colorizer_new(const FractalRecipe *recipe, const FractalPalette *palette,
                                        const FractalSpread *spread);
/* If not, an empty spread will do. */
gboolean fractal_colorizer_needs_spread(const FractalRecipe *recipe);
void fractal_colorizer_free(FractalColorizer *colorizer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalColorizer, fractal_colorizer_free)

/* Takes those of the values that are numbers. */
FractalSpread fractal_spread_new(const gdouble *values, gsize n);
void fractal_spread_clear(FractalSpread *spread);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalSpread, fractal_spread_clear)
/* The range that range=auto stands for. */
void fractal_spread_fit(const FractalSpread *spread, gdouble *low, gdouble *high);
