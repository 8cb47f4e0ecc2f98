/* The picture of an image trap as a file: one that the user names, or the PNG that a layer keeps.
 */
#pragma once

#include "plugin.h"

/* A larger picture is scaled down to this. */
#define TRAP_LONGEST_SIDE 4096

/* The name is in UTF-8. */
FractalImage *trap_file_load(const gchar *name, GError **error);

GBytes *trap_file_encode(const FractalImage *picture, GError **error);
FractalImage *trap_file_decode(GBytes *bytes, GError **error);
