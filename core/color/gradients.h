/* Gradients that go by a name: those that we ship, GIMP's own, and the .ggr files of folders. */
#pragma once

#include "fractal-layer.h"

/* Loads a gradient by name, in any letter case, or from a .ggr file. The folders may be NULL. */
FractalPalette *fractal_gradients_load(const gchar *name, const gchar *const *folders,
                                       GError **error);

/* Whether a value of the key "gradient" is the name of a file. */
gboolean fractal_gradient_is_file(const gchar *name);
