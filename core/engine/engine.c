/* The engine's thread pool. Tasks go to the workers through one queue and their results come back
 * through another, in a fixed number of slots that bounds the memory. */
#include "engine/engine.h"

#include "base/errors.h"

#include <stdatomic.h>

#define MAX_THREADS 1024
#define SLOTS_PER_WORKER 4
#define REPORT_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)
#define VECTOR_ALIGNMENT 64

/* Holds one task's result. */
typedef struct {
    guint64 task;
    gpointer result;
    gboolean is_done;
} Slot;

typedef struct {
    const FractalTasks *tasks;
    GAsyncQueue *to_do, *done;
    Slot stop; /* sent to each worker at the end, which sends it back */
    atomic_bool failed;
} Run;

/* ThreadSanitizer cannot see GLib's locks, so it is told of each hand-over. */
#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#define HAND_OVER(item) __tsan_release(item)
#define TAKE_OVER(item) __tsan_acquire(item)
#else
#define HAND_OVER(item) (void)(item)
#define TAKE_OVER(item) (void)(item)
#endif

static void send(GAsyncQueue *queue, Slot *slot)
{
    HAND_OVER(slot);
    g_async_queue_push(queue, slot);
}

/* Takes a slot from the queue. Unless `patient`, gives NULL after waiting REPORT_INTERVAL. */
static Slot *receive(GAsyncQueue *queue, gboolean patient)
{
    Slot *slot =
        patient ? g_async_queue_pop(queue) : g_async_queue_timeout_pop(queue, REPORT_INTERVAL);

    if (slot)
        TAKE_OVER(slot);
    return slot;
}

static void work(gpointer data, G_GNUC_UNUSED gpointer unused)
{
    Run *run = data;

    TAKE_OVER(run);
    /* Hold a reference to the queue: the run may be gone as soon as the last slot is sent. */
    g_autoptr(GAsyncQueue) done = g_async_queue_ref(run->done);
    /* calloc() leaves untouched pages free, where g_aligned_alloc0() would write to them all. */
    g_autofree guint8 *memory = g_malloc0(run->tasks->scratch_size + VECTOR_ALIGNMENT);
    gpointer scratch = memory + -(guintptr)memory % VECTOR_ALIGNMENT;

    for (Slot *slot = NULL; (slot = receive(run->to_do, TRUE)) != &run->stop;) {
        if (!run->failed)
            run->tasks->work(run->tasks->data, slot->task, scratch, slot->result);
        send(done, slot);
    }
    send(done, &run->stop);
}

/* The next finished slot to collect, or NULL after a timeout. When tasks are collected in order,
 * task i has slot i % n_slots, and a finished task waits for all earlier ones. */
static Slot *take_next(Run *run, Slot *slots, gsize n_slots, guint64 collected)
{
    Slot *next = &slots[collected % n_slots];

    if (run->tasks->lead == 0)
        return receive(run->done, FALSE);
    for (Slot *slot = NULL; !next->is_done && (slot = receive(run->done, FALSE));)
        slot->is_done = TRUE;
    return next->is_done ? next : NULL;
}

static gboolean collect_all(const FractalJob *job, Run *run, Slot *slots, gsize n_slots,
                            GError **error)
{
    const FractalTasks *tasks = run->tasks;

    for (guint64 collected = 0; collected < tasks->count;) {
        Slot *slot = take_next(run, slots, n_slots, collected);

        if (!fractal_job_report(job, (gdouble)collected / (gdouble)tasks->count, error))
            return FALSE;
        if (!slot)
            continue;
        if (tasks->collect && !tasks->collect(tasks->data, slot->task, slot->result, error))
            return FALSE;
        *slot = (Slot){collected++ + n_slots, slot->result, FALSE};
        if (slot->task < tasks->count)
            send(run->to_do, slot);
    }
    return fractal_job_report(job, 1, error);
}

gboolean fractal_job_run(const FractalJob *job, const FractalTasks *tasks, GError **error)
{
    const gsize workers = MIN(job->engine->threads, tasks->count);
    const gsize n_slots = MIN(workers * SLOTS_PER_WORKER + tasks->lead, tasks->count);
    g_autoptr(GAsyncQueue) to_do = g_async_queue_new();
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    g_autofree Slot *slots = g_new(Slot, n_slots);
    Run run = {.tasks = tasks, .to_do = to_do, .done = done};

    for (gsize i = 0; i < n_slots; i++) {
        slots[i] = (Slot){i, g_malloc(tasks->result_size), FALSE};
        send(to_do, &slots[i]);
    }
    HAND_OVER(&run);
    for (gsize i = 0; i < workers; i++)
        g_thread_pool_push(job->engine->pool, &run, NULL);

    const gboolean finished = collect_all(job, &run, slots, n_slots, error);
    run.failed = !finished;
    for (gsize i = 0; i < workers; i++)
        send(to_do, &run.stop);
    for (gsize stopped = 0; stopped < workers;)
        stopped += receive(done, TRUE) == &run.stop;
    for (gsize i = 0; i < n_slots; i++)
        g_free(slots[i].result);
    return finished;
}

FractalJob fractal_job_part(const FractalJob *job, gdouble from, gdouble to)
{
    const gdouble span = job->to - job->from;

    return (FractalJob){job->engine, job->cancellable, job->from + from * span,
                        job->from + to * span};
}

gboolean fractal_job_report(const FractalJob *job, gdouble fraction, GError **error)
{
    FractalEngine *engine = job->engine;
    const gdouble overall = job->from + fraction * (job->to - job->from);
    const gint64 now = g_get_monotonic_time();

    if (engine->progress && (overall >= 1 || now - engine->last_report >= REPORT_INTERVAL)) {
        engine->last_report = now;
        engine->progress(overall, engine->progress_data);
    }
    return !g_cancellable_set_error_if_cancelled(job->cancellable, error);
}

static const gchar *get_override(const gchar *variable)
{
    const gchar *value = g_getenv(variable);

    return value && *value ? value : NULL;
}

static gboolean choose_threads(FractalEngine *engine, guint wanted, GError **error)
{
    const gchar *text = get_override("FRACTAL_LAYER_THREADS");
    guint64 threads = wanted > 0 ? MIN(wanted, MAX_THREADS) : fractal_count_processors();

    if (text && !g_ascii_string_to_unsigned(text, 10, 1, MAX_THREADS, &threads, NULL)) {
        g_autofree gchar *excerpt = fractal_excerpt(text);
        return fractal_fail(
            error, FRACTAL_ERROR_INVALID,
            _("FRACTAL_LAYER_THREADS cannot be '%s': it takes a whole number from 1 to %d."),
            excerpt, MAX_THREADS);
    }
    engine->threads = (guint)threads;
    return TRUE;
}

static gboolean choose_isa(FractalEngine *engine, GError **error)
{
    const gchar *name = get_override("FRACTAL_LAYER_ISA");

    if (fractal_isa_find(name, &engine->isa))
        return TRUE;

    g_autofree gchar *excerpt = fractal_excerpt(name);
    g_autoptr(GString) allowed = g_string_new("baseline");
    for (FractalIsa isa = FRACTAL_BASELINE + 1; isa < FRACTAL_N_ISAS; isa++)
        if (fractal_isa_is_supported(isa))
            g_string_append_printf(allowed, ", %s", fractal_isa_get_name(isa));
    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("FRACTAL_LAYER_ISA cannot be '%s': this processor runs %s."), excerpt,
                        allowed->str);
}

FractalEngine *fractal_engine_new(guint threads, GError **error)
{
    g_autoptr(FractalEngine) engine = g_new0(FractalEngine, 1);

    if (!choose_threads(engine, threads, error) || !choose_isa(engine, error))
        return NULL;
    engine->pool = g_thread_pool_new(work, NULL, (gint)engine->threads, TRUE, error);
    return engine->pool ? g_steal_pointer(&engine) : NULL;
}

void fractal_engine_set_progress(FractalEngine *engine, FractalProgressFunc func, gpointer data)
{
    engine->progress = func;
    engine->progress_data = data;
}

void fractal_engine_share_orbits(FractalEngine *engine)
{
    engine->shares_orbits = TRUE;
}

void fractal_engine_free(FractalEngine *engine)
{
    g_datalist_clear(&engine->cache);
    if (engine->pool)
        g_thread_pool_free(engine->pool, FALSE, TRUE);
    g_free(engine);
}
