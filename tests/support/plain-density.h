/* Density by its definition, for power 2 and views with no stretch. Nothing here uses the core's
 * renderers. The answers are kept; see answers.h. */
#pragma once

#include "catalog/recipe.h"

/* From uniform draws, one at a time. The caller frees the result. */
gfloat *plain_density(const FractalRecipe *recipe, gint side, guint64 draws, guint32 seed);

/* A square of c, with so many points along each side. */
typedef struct {
    gdouble re, im, width;
    gint points;
} PlainGrid;

/* The part of the density that comes from that square. */
gfloat *plain_density_from(const FractalRecipe *recipe, gint side, const PlainGrid *grid);

/* The exact density for a unit of area at the view's centre, from every c whose orbit lands there.
 * For the Buddhabrot with a low limit: their number doubles with each iteration. */
gdouble plain_density_at_center(const FractalRecipe *recipe);
