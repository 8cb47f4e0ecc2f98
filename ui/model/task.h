/* Runs one piece of work at a time off the main thread, on an engine of its own. */
#pragma once

#include "engine/engine.h"

typedef struct TaskRunner TaskRunner;

typedef struct {
    /* Runs on the runner's thread. */
    gboolean (*work)(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                     GError **error);
    /* Runs on the main thread afterwards, with NULL for success, unless the runner was freed. */
    void (*done)(gpointer request, const GError *error, gpointer owner);
    GDestroyNotify free_request;
} TaskKind;

TaskRunner *task_runner_new(guint threads, gpointer owner);
/* Cancels what is running, and waits for it. */
void task_runner_free(TaskRunner *runner);

/* Cancels the task before it. */
void task_runner_start(TaskRunner *runner, const TaskKind *kind, gpointer request);
void task_runner_cancel(TaskRunner *runner);

/* How far the running task has come, from 0 to 1. */
gdouble task_runner_get_progress(const TaskRunner *runner);

static inline gboolean is_cancellation(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
