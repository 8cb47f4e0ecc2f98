/* Judges a recipe by a tiny render, so that variations can pass over dull candidates. */
#pragma once

#include "fractal-layer.h"

/* Each is from 0 to 1. */
typedef struct {
    gdouble detail;  /* high for contrast, and for detail that is not mere noise */
    gdouble subject; /* for light on dark: high unless it is a few thin lines, a blob or a haze */
} FractalMerit;

/* The palette may be NULL. */
gboolean fractal_find_merit(FractalEngine *engine, const FractalRecipe *recipe,
                            FractalPalette *palette, FractalMerit *merit, GCancellable *cancellable,
                            GError **error);
