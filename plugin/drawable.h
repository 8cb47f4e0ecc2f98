/* Gets pixels into a layer. */
#pragma once

#include "plugin.h"

/* Streams the picture into the layer, or into its shadow: the spare buffer that GIMP keeps. */
gboolean drawable_paint(FractalEngine *engine, gint32 layer, gboolean shadow, const Design *design,
                        GError **error);

/* Replaces all of the layer's pixels by its shadow. It belongs in an undo group. */
gboolean drawable_take_shadow(gint32 image, gint32 layer, GError **error);
