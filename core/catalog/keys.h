/* Every key that any renderer has. The first is "fractal". */
#pragma once

#include "keys/key.h"

/* Look a key up by index or by name. NULL past the end, or for an unknown name. */
const FractalKey *fractal_key_nth(guint index);
const FractalKey *fractal_key_find(const gchar *name);

guint fractal_key_count(void);
/* The index of a key, which must come from fractal_key_nth() or fractal_key_find(). */
guint fractal_key_index(const FractalKey *key);
