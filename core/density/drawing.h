/* Fills a histogram, block by block.
 *
 * The first blocks of automatic samples are a lead, whose grain decides how many rounds follow.
 * Every part of a picture draws all of the lead, so that they decide alike, and the first one keeps
 * it. */
#pragma once

#include "density/block.h"

typedef enum {
    FRACTAL_PACE_USUAL,
    FRACTAL_PACE_WATCHED, /* it has small blocks, and is all lead */
    FRACTAL_PACE_HURRIED, /* and also a hurried plan */
} FractalPace;

typedef struct {
    FractalTarget target;
    gdouble fraction;   /* how much is done. During the lead that is a guess, unless it is 1 */
    GPtrArray *tallies; /* of a part, after each block; NULL for a whole picture */
    FractalPart part;
    FractalPlan plan;
    FractalDrawBlock block;
    gboolean is_watched;
    FractalNoise *meter; /* NULL after the lead */
    gdouble time;        /* spent on blocks */
} FractalDrawing;

/* With NULL for the part, it draws all. */
FractalDrawing *fractal_drawing_new(const FractalJob *job, const FractalRequest *request,
                                    const FractalPart *part, FractalPace pace, GError **error);
void fractal_drawing_free(FractalDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalDrawing, fractal_drawing_free)

/* Draws another block. After a failure, it can go on from where it was. */
gboolean fractal_drawing_advance(FractalDrawing *drawing, const FractalJob *job, GError **error);

/* Makes one, and draws all of its blocks. */
FractalDrawing *fractal_drawing_complete(const FractalJob *job, const FractalRequest *request,
                                         const FractalPart *part, GError **error);
