/* Fills a histogram, block by block.
 *
 * With automatic samples, the first blocks are the lead: their grain decides how many rounds
 * follow. Every part of a picture draws all of the lead, so that all decide alike, and only the
 * first part keeps its counts. */
#pragma once

#include "density/block.h"

typedef enum {
    FRACTAL_PACE_USUAL,
    FRACTAL_PACE_WATCHED, /* for a preview: small blocks, and the grain is measured throughout */
    FRACTAL_PACE_HURRIED, /* the same, with less time spent on the plan */
} FractalPace;

typedef struct {
    FractalTarget target;
    gdouble fraction;   /* how much is done. During the lead that is a guess, unless it is 1 */
    GPtrArray *tallies; /* of a part, after each block; NULL for a whole picture */
    FractalPart part;
    FractalPlan plan;
    FractalDrawBlock block;
    gboolean is_watched;
    FractalNoise *meter; /* measures the lead's grain; NULL after the lead */
    gdouble time;        /* spent on blocks */
} FractalDrawing;

/* Plans a drawing of one part, or of the whole picture if part is NULL. */
FractalDrawing *fractal_drawing_new(const FractalJob *job, const FractalRequest *request,
                                    const FractalPart *part, FractalPace pace, GError **error);
void fractal_drawing_free(FractalDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalDrawing, fractal_drawing_free)

/* Draws another block. After a failure, it can go on from where it was. */
gboolean fractal_drawing_advance(FractalDrawing *drawing, const FractalJob *job, GError **error);

/* Plans a drawing, and draws all of its blocks. */
FractalDrawing *fractal_drawing_complete(const FractalJob *job, const FractalRequest *request,
                                         const FractalPart *part, GError **error);
