/* Image files, in the format of their extension. A file appears whole or not at all. */
#pragma once

#include "plugin.h"

gboolean export_design(const Design *design, gint width, gint height, const gchar *filename,
                       GError **error);
/* Writes what is visible of the image, and leaves it as it is. */
gboolean export_image(gint32 image, const gchar *filename, GError **error);
