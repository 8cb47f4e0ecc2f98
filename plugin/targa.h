/* GIMP's own exporter of TGA files crashes without a display. */
#pragma once

#include "base/output.h"
#include "plugin.h"

gboolean targa_write(gint32 layer, FractalOutput *output, GError **error);
