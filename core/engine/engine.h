/* The thread pool, and progress. */
#pragma once

#include "fractal-layer.h"
#include "simd/isa.h"

struct FractalEngine {
    FractalIsa isa;
    GThreadPool *pool;
    guint threads;
    FractalProgressFunc progress;
    gpointer progress_data;
    gint64 last_report;
    GData *cache; /* what renderers keep from one picture for the next */
    gboolean shares_orbits;
};

/* Lets deep views near each other use one reference orbit. That saves time, but chaotic pixels then
 * depend on what the engine drew before. */
void fractal_engine_share_orbits(FractalEngine *engine);

/* A piece of work for an engine, and the stretch of the progress bar that it fills. */
typedef struct {
    FractalEngine *engine;
    GCancellable *cancellable;
    gdouble from, to;
} FractalJob;

/* The part of a job between two fractions of it. */
FractalJob fractal_job_part(const FractalJob *job, gdouble from, gdouble to);

/* Reports progress; FALSE if the job is cancelled. Only for the calling thread. */
gboolean fractal_job_report(const FractalJob *job, gdouble fraction, GError **error);

typedef struct {
    guint64 count;
    gsize scratch_size; /* each worker has this much, zeroed at first, and aligned for vectors */
    gsize result_size;
    /* Runs on a worker. */
    void (*work)(gpointer data, guint64 task, gpointer scratch, gpointer result);
    /* Runs on the calling thread, for tasks in any order unless lead is set. May be NULL. */
    gboolean (*collect)(gpointer data, guint64 task, gconstpointer result, GError **error);
    gpointer data;
    /* If lead is not 0, tasks are collected in order, and this many extra results may wait for
     * their turn. */
    gsize lead;
} FractalTasks;

/* Runs the tasks, and returns once no worker is busy. Only a few results for each worker wait to be
 * collected at a time. */
gboolean fractal_job_run(const FractalJob *job, const FractalTasks *tasks, GError **error);
