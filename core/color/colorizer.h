/* Everything that turns a value into a colour. */
#pragma once

#include "base/pixels.h"
#include "color/distribution.h"
#include "color/settings.h"
#include "simd/isa.h"

#define FRACTAL_KNOTS 64

/* A point of the curve that equalizes values. */
typedef struct {
    gdouble value, share, slope;
} FractalKnot;

typedef struct {
    FractalMapping mapping;
    FractalRepeat repeat;
    gdouble shift;     /* added before the mapping */
    gdouble low, span; /* the range's start and length, after the mapping */
    gdouble cycles, offset;
    /* The gradient at intervals + 1 evenly spaced positions, then the inside colour. The gradient's
     * last entry and the inside colour are doubled, so that blending can read the next entry. */
    FractalLight *table;
    gsize intervals, inside_entry;
    FractalKnot *knots; /* FRACTAL_KNOTS of them, in rising order; NULL unless equalizing */
} FractalColorizer;

/* The share of the view's values that lie below the given value. */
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

/* Until fractal_colorizer_set_mapping(), the mapping is linear with a range of 0 to 1. */
FractalColorizer *fractal_colorizer_new(const FractalGradientSettings *gradient,
                                        const FractalPalette *palette, guint32 inside);
void fractal_colorizer_set_mapping(FractalColorizer *colorizer,
                                   const FractalMappingSettings *mapping,
                                   const FractalDistribution *distribution);
void fractal_colorizer_free(FractalColorizer *colorizer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalColorizer, fractal_colorizer_free)

/* Applies a fixed curve: linear, sqrt or log. The equalizing mappings leave the value unchanged. */
gdouble fractal_mapping_apply(FractalMapping mapping, gdouble value);
/* The range in the settings, or for "auto" the range fitted to the distribution. */
FractalRange fractal_mapping_get_range(const FractalMappingSettings *mapping,
                                       const FractalDistribution *distribution);
/* Replaces an automatic range and automatic quantiles by those fitted to the distribution. */
void fractal_mapping_fit(FractalMappingSettings *mapping, const FractalDistribution *distribution,
                         GStringChunk *texts);
/* Whether the mapping depends on the view's values. If not, an empty distribution will do. */
gboolean fractal_mapping_needs_distribution(const FractalMappingSettings *mapping);

typedef struct {
    /* Turns values into light; NAN gets the inside colour. FRACTAL_SLACK padding must follow the
     * values. */
    void (*colorize)(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                     FractalLight *light);
} FractalColorKernels;

FRACTAL_DECLARE_KERNELS(FractalColorKernels, fractal_color_kernels)
