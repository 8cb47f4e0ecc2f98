/* The gradients that we ship. They are compiled in, so that recipes work without GIMP. */
#pragma once

#include "fractal-layer.h"

FractalPalette *fractal_gradients_load(const gchar *name, GError **error);
