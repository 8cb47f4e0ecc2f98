#pragma once

#include "plugin.h"

/* Replaces all of the layer's pixels by its shadow. It belongs in an undo group. */
gboolean shadow_take(gint32 image, gint32 layer, GError **error);
