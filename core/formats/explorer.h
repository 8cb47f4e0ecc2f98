/* The presets of GIMP's Fractal Explorer. */
#pragma once

#include "fractal-layer.h"

#define FRACTAL_EXPLORER_MAGIC "Fractal Explorer Plug-In"

/* Some presets ask for the active gradient; if `active` is NULL, they get black to white. */
gboolean fractal_explorer_read(FractalRecipe *recipe, const gchar *text,
                               const FractalPalette *active, GError **error);
