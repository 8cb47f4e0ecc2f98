#include "errand.h"

#define PROGRESS_STEPS 1000

struct Errands {
    GThreadPool *thread;
    GAsyncQueue *finished;
    GCancellable *latest;
    FractalEngine *engine; /* NULL if it could not start */
    GError *engine_error;
    gpointer owner;
    gint progress;
};

typedef struct {
    const ErrandKind *kind;
    gpointer request;
    GCancellable *cancellable;
    GError *error;
} Errand;

static void errand_free(gpointer data)
{
    Errand *errand = data;

    errand->kind->free_request(errand->request);
    g_object_unref(errand->cancellable);
    g_clear_error(&errand->error);
    g_free(errand);
}

static gboolean deliver(gpointer data)
{
    const Errands *errands = data;
    Errand *errand = g_async_queue_pop(errands->finished);

    errand->kind->done(errand->request, errand->error, errands->owner);
    errand_free(errand);
    return G_SOURCE_REMOVE;
}

static void run(gpointer data, gpointer user_data)
{
    Errand *errand = data;
    Errands *errands = user_data;

    g_atomic_int_set(&errands->progress, 0);
    if (!errands->engine)
        errand->error = g_error_copy(errands->engine_error);
    else if (!g_cancellable_set_error_if_cancelled(errand->cancellable, &errand->error))
        errand->kind->work(errand->request, errands->engine, errand->cancellable, &errand->error);
    g_async_queue_push(errands->finished, errand);
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, errands, NULL);
}

static void note_progress(gdouble fraction, gpointer data)
{
    g_atomic_int_set(&((Errands *)data)->progress, (gint)(fraction * PROGRESS_STEPS));
}

Errands *errands_new(guint threads, gpointer owner)
{
    Errands *errands = g_new0(Errands, 1);

    errands->thread = g_thread_pool_new(run, errands, 1, FALSE, NULL);
    errands->finished = g_async_queue_new_full(errand_free);
    errands->engine = fractal_engine_new(threads, &errands->engine_error);
    errands->owner = owner;
    if (errands->engine) {
        fractal_engine_set_progress(errands->engine, note_progress, errands);
        fractal_engine_share_orbits(errands->engine);
    }
    return errands;
}

void errands_free(Errands *errands)
{
    errands_cancel(errands);
    g_thread_pool_free(errands->thread, FALSE, TRUE);
    while (g_idle_remove_by_data(errands))
        continue;
    g_async_queue_unref(errands->finished);
    g_clear_pointer(&errands->engine, fractal_engine_free);
    g_clear_error(&errands->engine_error);
    g_free(errands);
}

void errands_start(Errands *errands, const ErrandKind *kind, gpointer request)
{
    const Errand errand = {kind, request, g_cancellable_new(), NULL};

    errands_cancel(errands);
    errands->latest = g_object_ref(errand.cancellable);
    g_thread_pool_push(errands->thread, g_memdup2(&errand, sizeof errand), NULL);
}

void errands_cancel(Errands *errands)
{
    g_cancellable_cancel(errands->latest);
    g_clear_object(&errands->latest);
}

gdouble errands_get_progress(const Errands *errands)
{
    return (gdouble)g_atomic_int_get(&errands->progress) / PROGRESS_STEPS;
}
