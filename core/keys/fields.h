/* Values to and from the typed fields of a struct of settings. */
#pragma once

#include "keys/values.h"

/* Stores a value in a field of `size` bytes. A text field borrows the value's text. */
void fractal_field_store(gpointer field, gsize size, const FractalKey *key,
                         const FractalValue *value);
gchar *fractal_field_to_text(gconstpointer field, gsize size, const FractalKey *key);
