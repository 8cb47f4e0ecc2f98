/* Checks that some files are all the parts of one picture. */
#pragma once

#include "formats/parts/file.h"

/* Their readers, in the order of the parts. An error names each one that is wrong, a line for each.
 */
GPtrArray *fractal_part_set_open(const gchar *const *filenames, GError **error);
