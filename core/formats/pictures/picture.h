/* PNG and TIFF files that hold their recipes. */
#pragma once

#include "engine/tiles.h"
#include "formats/pictures/codec.h"

/* Only a row of tiles is in memory at a time. The name's extension gives the format. */
gboolean fractal_picture_write(const gchar *filename, const FractalHeader *header,
                               FractalTileSource source, gpointer data, GError **error);

/* The codec for a file, by its first bytes; NULL if it is neither PNG nor TIFF. */
const FractalCodec *fractal_picture_find_codec(const gchar *filename);
