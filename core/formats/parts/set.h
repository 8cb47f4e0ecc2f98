/* Checks that some files are all the parts of one picture. */
#pragma once

#include "formats/parts/file.h"

/* Opens the parts, and returns their readers in the order of the parts. The error has a line for
 * each part that is wrong or missing. */
GPtrArray *fractal_part_set_open(const gchar *const *filenames, GError **error);
