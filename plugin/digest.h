/* What a layer remembers of its pixels, so as to know later whether they are still the same.
 *
 * At the same size, a checksum tells. At another size, the layer may only have been scaled: then
 * its local means still agree, and no run of busy pixels has survived as it would in a crop. */
#pragma once

#include "engine/tiles.h"
#include "model/host.h"

typedef struct Digest Digest;

Digest *digest_new(gint width, gint height);
/* One that can be compared with a saved digest. NULL if that is damaged. */
Digest *digest_new_like(GBytes *saved, gint width, gint height);
void digest_free(Digest *digest);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Digest, digest_free)

/* Takes each tile once, in any order: as the layer holds it with alpha, and as 8-bit RGBA. */
void digest_add(Digest *digest, const FractalRect *tile, const guint8 *native, gsize pixel_size,
                const guint8 *rgba);

gboolean digest_is_opaque(const Digest *digest);
GBytes *digest_to_bytes(const Digest *digest);
/* For one from digest_new_like(). */
PixelsState digest_compare(const Digest *digest);
