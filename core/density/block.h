/* Draws a block, which is a run of rounds of orbits, into a histogram. */
#pragma once

#include "density/plan.h"
#include "engine/part.h"

typedef struct {
    const FractalPlan *plan;
    const FractalTarget *target;
    guint64 rounds; /* to draw after those that the histogram has */
    FractalPart part;
    struct FractalTaskState *states; /* each task's progress; NULL at first */
} FractalDrawBlock;

/* Draws the block, and adds its estimated time to *time. After a failure, it can be resumed. */
gboolean fractal_block_draw(FractalDrawBlock *block, const FractalJob *job, gdouble *time,
                            GError **error);
void fractal_block_clear(FractalDrawBlock *block);
