/* Moves a recipe's view about, by its renderer's navigator. */
#pragma once

#include "catalog/recipe.h"
#include "keys/navigator.h"

const FractalNavigator *fractal_recipe_get_navigator(const FractalRecipe *recipe);

/* Applies a gesture. If a key would leave its range, this fails and changes nothing. */
gboolean fractal_recipe_navigate(FractalRecipe *recipe, const FractalGesture *gesture,
                                 GError **error);
/* The gesture that puts a place in the middle, and multiplies the view's height by the factor. */
gboolean fractal_recipe_move(FractalRecipe *recipe, gdouble u, gdouble v, gdouble factor,
                             GError **error);

/* These call the relate, get_depth and describe functions of the recipe's FractalNavigator. */
gboolean fractal_recipe_relate(const FractalRecipe *from, const FractalRecipe *to,
                               gdouble map[2][3]);
gdouble fractal_recipe_get_depth(const FractalRecipe *recipe);
gchar *fractal_recipe_describe_place(const FractalRecipe *recipe, gdouble u, gdouble v);
