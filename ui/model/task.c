#include "model/task.h"

#define PROGRESS_STEPS 1000

struct TaskRunner {
    GThreadPool *thread;
    GAsyncQueue *finished;
    GCancellable *latest;
    FractalEngine *engine; /* NULL if it could not start */
    GError *engine_error;
    gpointer owner;
    gint progress;
};

typedef struct {
    const TaskKind *kind;
    gpointer request;
    GCancellable *cancellable;
    GError *error;
} Task;

static void task_free(gpointer data)
{
    Task *task = data;

    task->kind->free_request(task->request);
    g_object_unref(task->cancellable);
    g_clear_error(&task->error);
    g_free(task);
}

static gboolean deliver(gpointer data)
{
    const TaskRunner *runner = data;
    Task *task = g_async_queue_pop(runner->finished);

    task->kind->done(task->request, task->error, runner->owner);
    task_free(task);
    return G_SOURCE_REMOVE;
}

static void run(gpointer data, gpointer user_data)
{
    Task *task = data;
    TaskRunner *runner = user_data;

    g_atomic_int_set(&runner->progress, 0);
    if (!runner->engine)
        task->error = g_error_copy(runner->engine_error);
    else if (!g_cancellable_set_error_if_cancelled(task->cancellable, &task->error))
        task->kind->work(task->request, runner->engine, task->cancellable, &task->error);
    g_async_queue_push(runner->finished, task);
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, runner, NULL);
}

static void store_progress(gdouble fraction, gpointer data)
{
    g_atomic_int_set(&((TaskRunner *)data)->progress, (gint)(fraction * PROGRESS_STEPS));
}

TaskRunner *task_runner_new(guint threads, gpointer owner)
{
    TaskRunner *runner = g_new0(TaskRunner, 1);

    runner->thread = g_thread_pool_new(run, runner, 1, FALSE, NULL);
    runner->finished = g_async_queue_new_full(task_free);
    runner->engine = fractal_engine_new(threads, &runner->engine_error);
    runner->owner = owner;
    if (runner->engine) {
        fractal_engine_set_progress(runner->engine, store_progress, runner);
        fractal_engine_share_orbits(runner->engine);
    }
    return runner;
}

void task_runner_free(TaskRunner *runner)
{
    task_runner_cancel(runner);
    g_thread_pool_free(runner->thread, FALSE, TRUE);
    while (g_idle_remove_by_data(runner))
        continue;
    g_async_queue_unref(runner->finished);
    g_clear_pointer(&runner->engine, fractal_engine_free);
    g_clear_error(&runner->engine_error);
    g_free(runner);
}

void task_runner_start(TaskRunner *runner, const TaskKind *kind, gpointer request)
{
    const Task task = {kind, request, g_cancellable_new(), NULL};

    task_runner_cancel(runner);
    runner->latest = g_object_ref(task.cancellable);
    g_thread_pool_push(runner->thread, g_memdup2(&task, sizeof task), NULL);
}

void task_runner_cancel(TaskRunner *runner)
{
    g_cancellable_cancel(runner->latest);
    g_clear_object(&runner->latest);
}

gdouble task_runner_get_progress(const TaskRunner *runner)
{
    return (gdouble)g_atomic_int_get(&runner->progress) / PROGRESS_STEPS;
}
