/* Palettes, as arrays of guint32: Fractint's, and Ultra Fractal's gradients. */
#pragma once

#include <glib.h>

#define FRACTAL_MAP_SIZE 256

/* Parses the text of a .map file. */
GArray *fractal_map_parse(const gchar *text, GError **error);
/* Decodes the value of "colors" in a .par file; NULL if it is malformed. */
GArray *fractal_map_decode(const gchar *text);
/* The palette of a VGA card, which Fractint starts with. */
GArray *fractal_map_new_default(void);
/* Pads a palette with grey to FRACTAL_MAP_SIZE colours. */
void fractal_map_complete(GArray *colors);

/* Parses the body of a .ugr entry. The gradient is cyclic, so its last colour equals its first. */
GArray *fractal_ugr_parse(const gchar *body, GError **error);
