/* A palette as one word of text, with nothing lost. */
#pragma once

#include "fractal-layer.h"

/* The gradient's name is packed along with the colours. */
gchar *fractal_palette_pack(const FractalPalette *palette, const gchar *name);
/* NULL if the text is damaged. */
FractalPalette *fractal_palette_unpack(const gchar *text, gchar **name);
