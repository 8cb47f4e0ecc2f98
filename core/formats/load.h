/* More of what files can do; fractal-layer.h has the rest. */
#pragma once

#include "fractal-layer.h"

/* Whether loading it changes only a recipe's colours. */
gboolean fractal_file_is_palette(const gchar *filename);
/* Whether it is a preset of Fractal Explorer, which are made for a square image. */
gboolean fractal_file_is_for_square(const gchar *filename);

/* fractal_recipe_load(), once the file has been decoded. */
gboolean fractal_load_text(FractalRecipe *recipe, const gchar *text, gboolean is_palette,
                           const FractalPalette *active, GString *notes, GError **error);
