/* An image trap's picture as a file: a file that the user names, or the PNG that a layer keeps. */
#pragma once

#include "fractal-layer.h"

/* A larger picture is scaled down to this. */
#define FRACTAL_TRAP_LONGEST_SIDE 4096

/* Loads the trap's picture from the file that the recipe names, unless the recipe has it already.
 * Fails if the source is a layer. */
gboolean fractal_trap_load_input(FractalRecipe *recipe, GError **error);

GBytes *fractal_trap_encode(const FractalImage *picture, GError **error);
FractalImage *fractal_trap_decode(GBytes *bytes, GError **error);
