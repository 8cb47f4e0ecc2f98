/* Reads the small text files that describe pictures, however they were saved. */
#pragma once

#include "fractal-layer.h"

/* The file's text in UTF-8. Errors do not name the file. */
gchar *fractal_input_read(const gchar *filename, GError **error);
/* As fractal_input_read(), for a collection of flames, which may be far longer. */
gchar *fractal_input_read_long(const gchar *filename, GError **error);
/* As fractal_input_read(), for Fractint's files. They may be far longer, and may have DOS's code
 * page and control characters. */
gchar *fractal_input_read_from_dos(const gchar *filename, GError **error);
gchar *fractal_input_decode(const guint8 *bytes, gsize size, gboolean is_from_dos, GError **error);

/* Reads up to `most` bytes from an offset, which counts from the end if it is negative. The result
 * is empty unless the file is a readable regular file. */
GBytes *fractal_input_peek(const gchar *filename, glong offset, gsize most);

/* Ignores letter case. The extension includes its dot. */
gboolean fractal_file_has_extension(const gchar *filename, const gchar *extension);
