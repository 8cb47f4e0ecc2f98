/* A flame's histogram: in each cell, the sums of red, green, blue and weight.
 *
 * The sums are whole numbers, so they do not depend on the order of the hits: any number of
 * threads or parts gives the same. Speed depends on how many cells fit in the cache, so a cell is
 * four 32-bit words, added in one instruction, where histogram/counters.h would take four 64-bit
 * additions. A cell that fills up carries into a second array, most of which is never touched.
 *
 * If the histogram is small, each worker has a copy. Otherwise a worker sorts its hits by strips of
 * cells, and adds each strip's hits together, under that strip's lock. */
#pragma once

#include "base/pixels.h"
#include "engine/engine.h"
#include "engine/part.h"
#include "flame/game.h"

/* The weight of one opaque hit. */
#define FRACTAL_HIT 65536

typedef guint32 FractalCell __attribute__((vector_size(16)));
typedef struct FractalCells FractalCells;

FractalCells *fractal_cells_new(gsize size, guint workers, GError **error);
void fractal_cells_free(FractalCells *cells);

/* A worker's own state. It has fractal_cells_get_adder_size() bytes, and starts zeroed. */
typedef struct FractalAdder FractalAdder;

gsize fractal_cells_get_adder_size(const FractalCells *cells);
/* Adds each hit's entry of the inks to its cell. Some wait in the adder until it is flushed. */
void fractal_cells_add(FractalCells *cells, FractalAdder *adder, const FractalCell *inks,
                       const FractalHits *hits);
void fractal_cells_flush(FractalCells *cells, FractalAdder *adder, const FractalCell *inks);
/* Once the workers have stopped, adds up their copies. Their adders are then void. */
void fractal_cells_gather(FractalCells *cells);

/* The sums of n cells, in hits. Runs on any thread. */
void fractal_cells_read(const FractalCells *cells, gsize first, gsize n, FractalLight *sums);

/* Writes the sums as a part's records, or adds those of all the parts. */
gboolean fractal_cells_write(const FractalCells *cells, const FractalJob *job,
                             const FractalRecordSink *sink, GError **error);
gboolean fractal_cells_add_up(FractalCells *cells, const FractalJob *job,
                              const FractalRecordSource *parts, GError **error);
