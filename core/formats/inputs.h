/* The files that a recipe names. */
#pragma once

#include "fractal-layer.h"

/* Makes their names absolute, from a folder whose name is in UTF-8. */
gboolean fractal_recipe_anchor_files(FractalRecipe *recipe, const gchar *folder, GError **error);
