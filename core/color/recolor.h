/* New palettes from old. */
#pragma once

#include "color/palette.h"

/* Rotates every hue by turn + twist * lightness, in radians. Lightness stays, so a picture keeps
 * its contrast. Returns a list of colours. */
gchar *fractal_palette_turn_hues(const FractalPalette *palette, gdouble turn, gdouble twist);
/* A blend of two palettes, at a position from 0 (the first) to 1. Returns a list of colours. */
gchar *fractal_palette_blend(const FractalPalette *from, const FractalPalette *to,
                             gdouble position);
