#pragma once

#include "fractal-layer.h"

/* At least 2. */
gsize fractal_palette_get_size(const FractalPalette *palette);

/* The colour at a position from 0 to 1, blended in sRGB values. */
void fractal_palette_sample(const FractalPalette *palette, gdouble position, gdouble rgba[4]);
