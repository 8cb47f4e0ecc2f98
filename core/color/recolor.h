/* New palettes from old. */
#pragma once

#include "color/palette.h"

/* Turns every hue by the first angle, and by up to the second more towards the light end; both in
 * radians. Lightness stays, so a picture keeps its contrast. Returns a list of colours. */
gchar *fractal_palette_turn_hues(const FractalPalette *palette, gdouble turn, gdouble twist);
