/* Palettes, as arrays of guint32: Fractint's, and Ultra Fractal's gradients. */
#pragma once

#include <glib.h>

#define FRACTAL_MAP_SIZE 256

/* From the text of a .map file. */
GArray *fractal_map_parse(const gchar *text, GError **error);
/* From the value of "colors" in a .par file. NULL if it is not one. */
GArray *fractal_map_decode(const gchar *text);
/* That of a VGA card, which Fractint starts with. */
GArray *fractal_map_new_default(void);
/* Adds grey until it has all of its colours. */
void fractal_map_complete(GArray *colors);

/* From the body of an entry of a .ugr file. It is a ring, so its last colour is its first. */
GArray *fractal_ugr_parse(const gchar *body, GError **error);
