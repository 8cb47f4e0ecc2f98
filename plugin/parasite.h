/* What a layer remembers. docs/architecture.md describes the parasites. */
#pragma once

#include "digest.h"
#include "plugin.h"

gboolean parasite_exists(gint32 layer);
gboolean parasite_save(gint32 layer, const Design *design, const Digest *digest, GError **error);
FractalRecipe *parasite_load_recipe(gint32 layer, GError **error);
/* The palette is NULL if the layer has none. */
gboolean parasite_load(gint32 layer, Design *design, GError **error);
/* Whether the layer still holds what was drawn into it, scaled or not. The fingerprint, which may
 * be NULL, gets bytes that change with any pixel of the layer as it is now. */
PixelsState parasite_check_pixels(gint32 layer, GBytes **fingerprint);
