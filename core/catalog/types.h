/* The list of fractal types, over all renderers. */
#pragma once

#include "picture/renderer.h"

/* NULL past the end. */
const FractalRenderer *fractal_renderer_nth(guint index);
/* In the order of the choices of the key "fractal". The renderer may be NULL. */
const FractalType *fractal_type_nth(guint index, const FractalRenderer **renderer);
