/* GIMP's gradient files. */
#pragma once

#include "fractal-layer.h"

/* The gradient is named after the file, which appears whole or not at all. */
gboolean fractal_save_ggr(const FractalPalette *palette, const gchar *filename, GError **error);
