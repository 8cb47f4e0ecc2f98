/* Reads the small text files that describe pictures, however they were saved. */
#pragma once

#include "fractal-layer.h"

/* The file's text in UTF-8. Errors do not name the file. */
gchar *fractal_input_read(const gchar *filename, GError **error);
/* The same for Fractint's files, which may be far longer, and have the habits of DOS. */
gchar *fractal_input_read_from_dos(const gchar *filename, GError **error);
gchar *fractal_input_decode(const guint8 *bytes, gsize size, gboolean is_from_dos, GError **error);

/* Up to so many bytes from an offset, which counts from the end if it is negative. There are none
 * unless it is a regular file that can be read. */
GBytes *fractal_input_peek(const gchar *filename, glong offset, gsize most);

/* In any letter case. */
gboolean fractal_file_has_extension(const gchar *filename, const gchar *extension);
