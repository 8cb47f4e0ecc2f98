/* Runs a function over the tiles of a picture. */
#pragma once

#include "base/numbers.h"
#include "base/pixels.h"
#include "engine/engine.h"
#include "engine/part.h"

/* Pictures come in a grid of square tiles, cut short at the right and the bottom. */
#define FRACTAL_TILE_SIDE 128
#define FRACTAL_TILE_AREA (FRACTAL_TILE_SIDE * FRACTAL_TILE_SIDE)

/* Refuses a width or a height out of range. */
gboolean fractal_check_size(gint width, gint height, GError **error);

/* Runs on a worker, and fills the result with the tile's rows, packed. */
typedef void (*FractalTileWork)(gpointer data, const FractalRect *tile, gpointer scratch,
                                gpointer result);

typedef struct {
    gint width, height;
    gint side; /* at most FRACTAL_TILE_SIDE */
    FractalTileWork work;
    gpointer data;
    gsize scratch_size;
} FractalTiling;

/* Where tiles go. */
typedef struct {
    FractalTileFunc func;
    gpointer data;
    /* The format and dithering, for fractal_tiles_paint(). */
    FractalPixelFormat format;
    gboolean dither;
    /* The region that is wanted, or NULL for the whole picture. Tiles are computed whole and then
     * cropped, so that pixels do not depend on the region. */
    const FractalRect *region;
    gboolean is_ordered;     /* the sink needs its tiles row by row, from the left */
    const FractalPart *part; /* the part whose share of the tiles is wanted; NULL for all */
} FractalSink;

/* Sends the tiles of a picture to the sink, in the sink's format. File writers take their pixels
 * from such a source. */
typedef gboolean (*FractalTileSource)(gpointer data, const FractalSink *sink, GError **error);

/* Runs the tiling, and hands its results to the sink unencoded: element_size bytes for each
 * pixel. */
gboolean fractal_tiles_compute(const FractalJob *job, const FractalTiling *tiling,
                               gsize element_size, const FractalSink *sink, GError **error);

/* Runs a tiling whose results are FractalLight, and hands them to the sink in the sink's format. */
gboolean fractal_tiles_paint(const FractalJob *job, const FractalTiling *tiling,
                             const FractalSink *sink, GError **error);

/* Copies a tile's packed rows to their place in a picture of that width. */
void fractal_tile_place(const FractalRect *tile, gconstpointer rows, gsize element_size,
                        gpointer picture, gint width);
