#pragma once

#include "editing.h"

/* fractal_recipe_load(), once the file has been decoded. */
gboolean fractal_load_text(FractalRecipe *recipe, const gchar *text, gboolean is_palette,
                           const FractalPalette *active, GString *notes, GError **error);
