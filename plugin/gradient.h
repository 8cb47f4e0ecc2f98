/* GIMP's gradients as palettes. */
#pragma once

#include "plugin.h"

/* Looks up the recipe's gradient, sets the palette, and gives the recipe the name's own spelling.
 * If it fails, the design stays as it was. */
gboolean gradient_resolve(Design *design, GError **error);

/* Those that GIMP has, by the names that recipes use. */
GStrv gradient_list(void);
/* A few colours of one of those; NULL if it has gone. */
FractalPalette *gradient_glance(const gchar *name);

gchar *gradient_get_active(void);

/* The name that GIMP shows, in the user's language, for a name in a recipe. */
const gchar *gradient_translate(const gchar *name);
