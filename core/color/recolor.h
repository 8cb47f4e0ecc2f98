/* New palettes from old. */
#pragma once

#include "color/palette.h"

/* Rotates every hue by turn + twist * lightness, in radians. Lightness stays, so a picture keeps
 * its contrast. Returns a list of colours. */
gchar *fractal_palette_turn_hues(const FractalPalette *palette, gdouble turn, gdouble twist);
