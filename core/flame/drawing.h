/* Plays a flame's game into its histogram.
 *
 * The samples are divided into runs, each of one swarm from a seed of its own. Workers and parts
 * share out the runs, so the division depends only on the number of samples. */
#pragma once

#include "flame/cells.h"
#include "flame/footprints.h"
#include "picture/renderer.h"

typedef struct {
    FractalIsa isa;
    guint32 seed;
    FractalGame *game;
    FractalFootprints *footprints;
    gint width, height; /* in pixels */
    gint margin;        /* the histogram has this many more pixels on each side */
    gdouble cell_area;  /* in the plane */
    FractalPlotter plotter;
    GBytes *inks;
    FractalCells *cells;

    guint packs, steps; /* of each run */
    FractalPart part;
    guint64 runs, finished; /* of this part */
    guint64 points;         /* that have been plotted, in view or not */
    GArray *progress; /* for each run from `finished` on, the steps that a cancelled call plotted */
} FractalFlameDrawing;

/* An empty histogram. Each of its pixels stands for scale x scale of the request's. */
FractalFlameDrawing *fractal_flame_drawing_new(const FractalJob *job, const FractalRequest *request,
                                               gint scale, GError **error);
void fractal_flame_drawing_free(FractalFlameDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFlameDrawing, fractal_flame_drawing_free)

/* Divides the samples of the whole picture into runs. */
void fractal_flame_drawing_plan(FractalFlameDrawing *drawing, guint64 samples, FractalPart part);
/* Draws up to so many more runs. After a failure, it can go on from where it was. */
gboolean fractal_flame_drawing_advance(FractalFlameDrawing *drawing, const FractalJob *job,
                                       guint64 runs, GError **error);

/* Writes a part's records, or fills an empty drawing with the sum of all the parts. */
gboolean fractal_flame_drawing_write(const FractalFlameDrawing *drawing, const FractalJob *job,
                                     const FractalRecordSink *sink, GError **error);
gboolean fractal_flame_drawing_add_up(FractalFlameDrawing *drawing, const FractalJob *job,
                                      const FractalRecordSource *parts, GError **error);
