/* GIMP's gradients, as its .ggr files hold them. */
#pragma once

#include "fractal-layer.h"

#define FRACTAL_GGR_MAGIC "GIMP Gradient"

/* The palette that GIMP would give, with black as the foreground and white as the background. */
FractalPalette *fractal_segments_parse(const gchar *text, GError **error);
/* The gradient's name, from the start of a .ggr text; NULL if it has none. */
gchar *fractal_segments_get_name(const gchar *text);
/* Whether GIMP would load this .ggr text. */
gboolean fractal_segments_are_sound(const gchar *text);
