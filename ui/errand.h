/* Runs one piece of work at a time off the main thread, on an engine of its own. */
#pragma once

#include "engine/engine.h"

typedef struct Errands Errands;

typedef struct {
    /* Runs on the errands' thread. */
    gboolean (*work)(gpointer request, FractalEngine *engine, GCancellable *cancellable,
                     GError **error);
    /* Runs on the main thread afterwards, with NULL for success, unless the errands were freed. */
    void (*done)(gpointer request, const GError *error, gpointer owner);
    GDestroyNotify free_request;
} ErrandKind;

Errands *errands_new(guint threads, gpointer owner);
/* Cancels what is running, and waits for it. */
void errands_free(Errands *errands);

/* Cancels the errand before it. */
void errands_start(Errands *errands, const ErrandKind *kind, gpointer request);
void errands_cancel(Errands *errands);

/* How far the running errand has come, from 0 to 1. */
gdouble errands_get_progress(const Errands *errands);

static inline gboolean is_cancellation(const GError *error)
{
    return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}
