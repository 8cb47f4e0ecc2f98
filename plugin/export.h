#pragma once

#include "plugin.h"

/* Renders to an image file, in the format of its extension. The file appears whole or not at all.
 */
gboolean export_design(const Design *design, gint width, gint height, const gchar *filename,
                       GError **error);
