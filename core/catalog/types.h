/* The list of fractal types, over all renderers. */
#pragma once

#include "picture/renderer.h"

/* NULL past the end. */
const FractalRenderer *fractal_renderer_nth(guint index);
/* The types in the order of the choices of the key "fractal"; NULL past the end. Also gives the
 * type's renderer, unless that pointer is NULL. */
const FractalType *fractal_type_nth(guint index, const FractalRenderer **renderer);
