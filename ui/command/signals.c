/* GLib's signal sources, on a thread with its own main context, since the main thread is at work.
 */
#include "signals.h"

#include <glib-unix.h>
#include <signal.h>

/* How long the work gets to stop, in milliseconds. A write to a full pipe might never end. */
#define PATIENCE 5000

struct Signals {
    GCancellable *cancellable;
    GMainContext *context;
    GThread *watcher;
    gint received;    /* the first signal that came, or 0 */
    gint is_finished; /* atomic */
};

/* The data of one signal's source. */
typedef struct {
    Signals *signals;
    gint number;
} Watch;

static void attach(GSource *source, GMainContext *context, GSourceFunc func, gpointer data,
                   GDestroyNotify destroy)
{
    g_source_set_callback(source, func, data, destroy);
    g_source_attach(source, context);
    g_source_unref(source);
}

static void die_of(gint number)
{
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static gboolean give_up(gpointer data)
{
    const Signals *signals = data;

    die_of(signals->received);
    return G_SOURCE_REMOVE;
}

/* Later signals are caught and ignored, because timeout(1) sends its signal twice. */
static gboolean stop_work(gpointer data)
{
    const Watch *watch = data;
    Signals *signals = watch->signals;

    if (signals->received == 0) {
        signals->received = watch->number;
        attach(g_timeout_source_new(PATIENCE), signals->context, give_up, signals, NULL);
        g_cancellable_cancel(signals->cancellable);
    }
    return G_SOURCE_CONTINUE;
}

static void add_watch(Signals *signals, gint number)
{
    const Watch watch = {signals, number};

    attach(g_unix_signal_source_new(number), signals->context, stop_work,
           g_memdup2(&watch, sizeof watch), g_free);
}

static gboolean is_ignored(gint number)
{
    struct sigaction action;

    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static gpointer run_watcher(gpointer data)
{
    Signals *signals = data;

    while (!g_atomic_int_get(&signals->is_finished))
        g_main_context_iteration(signals->context, TRUE);
    return NULL;
}

Signals *signals_new(GCancellable *cancellable)
{
    Signals *signals = g_new(Signals, 1);

    *signals = (Signals){.cancellable = cancellable, .context = g_main_context_new()};
    /* A file that is too large is then an error like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    add_watch(signals, SIGINT);
    add_watch(signals, SIGTERM);
    /* What nohup has turned off stays off. */
    if (!is_ignored(SIGHUP))
        add_watch(signals, SIGHUP);
    signals->watcher = g_thread_new("signals", run_watcher, signals);
    return signals;
}

void signals_free(Signals *signals)
{
    g_atomic_int_set(&signals->is_finished, TRUE);
    g_main_context_wakeup(signals->context);
    g_thread_join(signals->watcher);
    /* A signal may have come since the watcher last looked. */
    g_main_context_iteration(signals->context, FALSE);
    if (signals->received != 0)
        die_of(signals->received);
    g_main_context_unref(signals->context);
    g_free(signals);
}
