/* Right answers, from the definitions in docs/recipes.md and direct iteration in MPFR.
 * Nothing here uses the core, except to read a recipe's values. */
#pragma once

#include "catalog/recipe.h"

typedef struct {
    guint32 count;
    gdouble smooth; /* NAN inside */
} Exact;

/* At (x, y) pixels from the top left corner of the picture; a pixel's centre is at a half. */
Exact exact_at(const FractalRecipe *recipe, gint width, gint height, gdouble x, gdouble y);

/* The orbit there as double complex numbers, from z0 to the first that is beyond the radius. */
GArray *exact_orbit(const FractalRecipe *recipe, gint width, gint height, gdouble x, gdouble y,
                    gdouble radius);

/* Asserts that the counts are right at every steady pixel among some chosen at random: those whose
 * count is the same a thousandth of a pixel away. Returns how many of all match. */
guint check_steady_counts(FractalEngine *engine, const FractalRecipe *recipe, guint tries);
/* The same, where more than half must. */
void assert_exact_counts(FractalEngine *engine, const FractalRecipe *recipe, guint tries);
