/* The internal functions of palettes; fractal-layer.h has the public ones. */
#pragma once

#include "fractal-layer.h"

/* From a value of the key "gradient": a list, a .ggr file, or a gradient that needs no file. */
FractalPalette *fractal_palette_new_from_text(const gchar *text, GError **error);
/* The palette as a list of at most 256 colours. */
gchar *fractal_palette_to_text(const FractalPalette *palette);
/* The form that layers are saved with. It loses nothing, and is the same on every machine. */
FractalPalette *fractal_palette_new_from_bytes(GBytes *bytes, GError **error);
GBytes *fractal_palette_to_bytes(const FractalPalette *palette);
/* The colour at a position from 0 to 1. */
void fractal_palette_sample(const FractalPalette *palette, gdouble position, gdouble rgba[4]);
/* The number of colours, which is at least 2. */
gsize fractal_palette_get_size(const FractalPalette *palette);
