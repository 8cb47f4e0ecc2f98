/* The picture of an image trap as a file: one that the user names, or the PNG that a layer keeps.
 */
#pragma once

#include "fractal-layer.h"

/* A larger picture is scaled down to this. */
#define FRACTAL_TRAP_LONGEST_SIDE 4096

/* Gives a recipe the picture that it names, if that is a file and it has none yet. */
gboolean fractal_trap_load_input(FractalRecipe *recipe, GError **error);

GBytes *fractal_trap_encode(const FractalImage *picture, GError **error);
FractalImage *fractal_trap_decode(GBytes *bytes, GError **error);
