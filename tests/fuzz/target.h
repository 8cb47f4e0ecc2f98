/* What the fuzzer does with its bytes. */
#pragma once

#include <glib.h>

/* Reads them as a file and as a saved palette. Aborts if a recipe that was accepted does not come
 * back the same from its own text, or if a refusal has no message. Returns whether it was accepted.
 */
gboolean fuzz_file(const gchar *filename, const guint8 *bytes, gsize size);

/* The same for the recipe in a PNG or TIFF, and for a picture's only part, which is merged. */
gboolean fuzz_picture(const guint8 *bytes, gsize size);
gboolean fuzz_part(const guint8 *bytes, gsize size);

int LLVMFuzzerTestOneInput(const guint8 *bytes, size_t size);
