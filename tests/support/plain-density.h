/* Density by its definition: uniform draws, one at a time. Nothing here uses the core's renderers.
 */
#pragma once

#include "catalog/recipe.h"

/* For power 2, and views with no stretch. The caller frees the result. */
gfloat *plain_density(const FractalRecipe *recipe, gint side, guint64 draws, guint32 seed);
