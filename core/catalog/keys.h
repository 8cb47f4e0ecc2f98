/* Every key that any renderer has. The first is "fractal". */
#pragma once

#include "keys/key.h"

/* These two return NULL past the end, or for an unknown name. */
const FractalKey *fractal_key_nth(guint index);
const FractalKey *fractal_key_find(const gchar *name);

guint fractal_key_count(void);
/* Of a key that one of those two gave. */
guint fractal_key_index(const FractalKey *key);
