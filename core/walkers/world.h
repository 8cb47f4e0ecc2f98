/* Agents that climb a fractal and iterate it as they go, after Uri Wilensky's NetLogo Mandelbrot
 * model (1997). Each tick depends on the last, so a world runs on one thread. */
#pragma once

#include "picture/renderer.h"
#include "plane/iteration.h"
#include "plane/view.h"
#include "walkers/settings.h"

typedef struct {
    gdouble z_re, z_im;
    guint32 counter; /* 0 until it is visited */
} FractalWalkerCell;

typedef struct {
    gdouble x, y; /* in cells, from the top left corner */
    gdouble heading;
    guint32 last_seen;
} FractalWalker;

typedef struct {
    FractalIteration iteration;
    FractalAffine map;
    FractalWarp warp;
    gsize columns, rows, n_walkers;
    FractalWalkerCell *cells;
    FractalWalker *walkers;
    gdouble throw, wiggle;
    gboolean climb;
    guint64 random, ticks, last_tick;
    gsize next; /* the walker whose turn it is */
} FractalWorld;

FractalWorld *fractal_world_new(const FractalRequest *request, GError **error);
void fractal_world_free(FractalWorld *world);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalWorld, fractal_world_free)

/* Runs until the tick `until`, or the last tick. After a failure, it can resume exactly there. */
gboolean fractal_world_run(FractalWorld *world, const FractalJob *job, guint64 until,
                           GError **error);
