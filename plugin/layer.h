/* Changes to an image. Cancel kills a plug-in with no chance to tidy up, so each of these finishes
 * its pixels out of the image's sight, and only then makes its one undo step. */
#pragma once

#include "plugin.h"

gboolean layer_check_image(gint32 image, GError **error);
/* A finished layer that is not yet part of the image, or NO_ID. */
gint32 layer_make(FractalEngine *engine, gint32 image, const Design *design, GError **error);

gboolean layer_add(gint32 image, const Design *design, gint32 *layer, GError **error);
gboolean layer_add_to_new_image(gint width, gint height, const Design *design, gint32 *image,
                                gint32 *layer, GError **error);
gboolean layer_update(gint32 image, gint32 layer, const Design *design, GError **error);
