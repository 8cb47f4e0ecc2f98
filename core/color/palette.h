#pragma once

#include "editing.h"

/* At least 2. */
gsize fractal_palette_get_size(const FractalPalette *palette);
