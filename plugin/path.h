#pragma once

#include "plugin.h"

/* Adds a path of straight lines through n pairs of x and y, which count from the layer's corner; or
 * from the image's, if that is NO_ID. */
gboolean path_add(gint32 image, gint32 layer, const gdouble *points, gsize n, GError **error);
