/* Reads the small text files that describe pictures, however they were saved. */
#pragma once

#include "fractal-layer.h"

/* The file's text in UTF-8. Errors do not name the file. */
gchar *fractal_input_read(const gchar *filename, GError **error);
gchar *fractal_input_decode(const guint8 *bytes, gsize size, GError **error);
