/* The points of one orbit, with its escape count or its period, for display and for teaching. */
#pragma once

#include "plane/iteration.h"

typedef struct {
    gdouble *points; /* re and im of z0, z1, ..., up to the first that has escaped */
    guint n_points;
    gint32 escape;  /* the escape count, even if that is more than the steps listed; or -1 */
    guint32 period; /* of the cycle that it falls into; or 0 */
} FractalTrace;

FractalTrace *fractal_trace_new(const FractalPlaneSettings *plane, gdouble re, gdouble im,
                                gint steps);
void fractal_trace_free(FractalTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalTrace, fractal_trace_free)
