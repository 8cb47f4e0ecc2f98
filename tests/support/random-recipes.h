/* Recipes with random values, drawn from the tables of keys. They are quick to draw at a small
 * size. */
#pragma once

#include "fractal-layer.h"

/* Of the type at that index; NULL past the last. */
FractalRecipe *random_recipe(GRand *random, guint type);
/* Gives new values to some of its keys: to any, or only to those of the view and the colours. */
void shuffle_recipe(GRand *random, FractalRecipe *recipe, gboolean is_zoom);
