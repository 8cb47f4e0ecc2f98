/* Draws some rounds of orbits into a histogram. */
#pragma once

#include "density/plan.h"
#include "engine/part.h"

typedef struct {
    const FractalPlan *plan;
    const FractalTarget *target;
    guint64 rounds; /* they follow the histogram's */
    FractalPart part;
    struct FractalTaskState *states; /* NULL at first */
} FractalDrawBlock;

/* Adds the time that it took. After a failure, the same block can go on from where it was. */
gboolean fractal_block_draw(FractalDrawBlock *block, const FractalJob *job, gdouble *time,
                            GError **error);
void fractal_block_clear(FractalDrawBlock *block);
