/* The formulas of docs/recipes.md, one orbit at a time. Nothing here is shared with the core. */
#pragma once

#include "catalog/recipe.h"

/* The escape count of a point, with the very roundings that the kernels are meant to have: with
 * fused multiply-adds, or as the baseline has them, without. */
guint32 plain_count(const FractalRecipe *recipe, gboolean fused, gdouble re, gdouble im);

/* The same for Fractal Explorer's formulas, as a textbook would write them, in long doubles. */
guint32 textbook_count(const FractalRecipe *recipe, gdouble re, gdouble im);
