/* Changes to an image. Cancel kills a plug-in with no chance to tidy up, so each of these finishes
 * its pixels out of the image's sight, and only then makes its one undo step. */
#pragma once

#include "painter.h"

gboolean layer_check_image(gint32 image, GError **error);
/* A finished layer that is not yet part of the image, or NO_ID. */
gint32 layer_make(Painter *painter, gint32 image, const Design *design, GError **error);

/* An empty one above that layer, with the mask that layer_add() would give its own. */
gint32 layer_add_blank(gint32 image, gint32 below);

/* Here and below, the blend is NULL to leave it alone. */
void layer_set_blend(gint32 layer, const Blend *blend);
gboolean layer_add(gint32 image, const Design *design, const Blend *blend, gint32 *layer,
                   GError **error);
gboolean layer_add_to_new_image(gint width, gint height, const Design *design, gint32 *image,
                                gint32 *layer, GError **error);
/* Adds one where an old layer was, and if that is still there, above it and with its mask. Here and
 * below, the design must have its trap's picture. */
gboolean layer_add_in_place_of(gint32 image, gint32 old, const FractalRect *place,
                               const Design *design, const Blend *blend, gint32 *layer,
                               GError **error);

typedef struct {
    gint32 image, layer;
    const Design *design;
    const Blend *blend;
    GBytes *fingerprint; /* if not NULL, the update fails unless the layer still has it */
} Update;

gboolean layer_update(const Update *update, GError **error);
