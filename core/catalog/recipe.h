/* What the rest of the core reads from a recipe. */
#pragma once

#include "catalog/keys.h"
#include "catalog/types.h"
#include "keys/values.h"

#define FRACTAL_RECIPE_VERSION 1

const FractalValue *fractal_recipe_get_value(const FractalRecipe *recipe, const gchar *key);
/* A whole number, a choice or a boolean; 0 for "auto". */
guint32 fractal_recipe_get_uint(const FractalRecipe *recipe, const gchar *key);
const FractalType *fractal_recipe_get_type(const FractalRecipe *recipe);
FractalFormula fractal_recipe_get_formula(const FractalRecipe *recipe);

const gchar *fractal_recipe_get_preset_folder(const FractalRecipe *recipe);
void fractal_recipe_swap(FractalRecipe *a, FractalRecipe *b);
