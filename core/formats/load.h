#pragma once

#include "editing.h"

/* fractal_recipe_load(), once the file has been decoded. */
gboolean fractal_load_text(FractalRecipe *recipe, const gchar *text, const FractalPalette *active,
                           gchar **note, GError **error);
