/* What is iterated, and when an orbit ends. */
#pragma once

#include "base/numbers.h"
#include "fractal-layer.h"
#include "plane/settings.h"

/* Counts for points that did not escape: SETTLED if the orbit was shown never to escape, and
 * UNDECIDED if it reached the limit. */
#define FRACTAL_COUNT_SETTLED G_MAXUINT32
#define FRACTAL_COUNT_UNDECIDED (G_MAXUINT32 - 1)

/* The most steps that an orbit is followed past its escape. Only a radius below 2 needs so many. */
#define FRACTAL_MAX_SMOOTHING_STEPS 64

typedef struct {
    FractalFormula formula;
    const FractalFormulaTraits *traits;
    guint power;
    gboolean julia; /* the point is z0, and c is the constant */
    gdouble constant_re, constant_im;
    guint32 limit;
    gdouble escape_norm; /* the square of the escape radius */
    gdouble smooth_norm; /* where the smooth value is taken; 0 if the value is the count */
    /* Far from 0, a step turns |z| into 2^gain * |z|^power; or, if is_linear, into 2^gain * |z|. */
    gdouble gain;
    gboolean is_linear;
    gboolean may_return; /* an orbit can come back inside the escape radius */
} FractalIteration;

/* The limit is 0 if the settings leave it to the renderer. */
FractalIteration fractal_iteration_new(const FractalPlaneSettings *plane, gboolean smooth);

/* Returns log2 of the derivative below which an orbit that starts at 0 counts as inside. */
gdouble fractal_iteration_get_settled(const FractalIteration *iteration);

/* Whether the cardioid and the period-2 disc are known to be inside. */
gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration);
