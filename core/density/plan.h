/* Where a picture's orbits are drawn from, and how many. It is the same on any number of threads.
 * Times are the sampler's own estimates, in nanoseconds: a clock would change the picture. */
#pragma once

#include "density/importance.h"
#include "density/target.h"

/* Roughly what a round of draws takes. */
#define FRACTAL_ROUND_TIME 4e7

typedef struct {
    FractalImportance importance;
    FractalRound round;
    guint64 tasks; /* in a round */
    guint64 rounds;
    gdouble time; /* the most for automatic samples, whose rounds are a guess; else 0 */
} FractalPlan;

/* Also readies the histogram. A hurried plan spends less on learning where to draw. */
gboolean fractal_plan_make(FractalPlan *plan, const FractalJob *job, const FractalTarget *target,
                           const FractalDensitySettings *settings, gboolean is_hurried,
                           GError **error);
void fractal_plan_clear(FractalPlan *plan);
