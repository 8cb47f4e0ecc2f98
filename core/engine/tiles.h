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
    /* For pictures. */
    FractalPixelFormat format;
    gboolean dither;
    /* NULL for all. Its tiles are worked on whole and then cut, so their pixels stay the same. */
    const FractalRect *region;
    gboolean is_ordered;     /* it needs them row by row, from the left */
    const FractalPart *part; /* whose share of them it gets; NULL for all */
} FractalSink;

/* Makes the tiles of a picture, in the sink's format, for something that writes them down. */
typedef gboolean (*FractalTileSource)(gpointer data, const FractalSink *sink, GError **error);

/* Hands the sink what the work made: element_size bytes for each pixel. */
gboolean fractal_tiles_compute(const FractalJob *job, const FractalTiling *tiling,
                               gsize element_size, const FractalSink *sink, GError **error);

/* The work makes FractalLight, and the sink gets it in its own format. */
gboolean fractal_tiles_paint(const FractalJob *job, const FractalTiling *tiling,
                             const FractalSink *sink, GError **error);

/* Copies a tile's packed rows to their place in a picture of that width. */
void fractal_tile_place(const FractalRect *tile, gconstpointer rows, gsize element_size,
                        gpointer picture, gint width);
