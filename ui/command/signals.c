#include "signals.h"

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

/* In seconds, for the work to stop. A write to a full pipe might never end. */
#define PATIENCE 5
/* It ends the watch. By default it does nothing. */
#define DISMISSAL SIGURG

struct Signals {
    sigset_t watched;
    pthread_t watcher;
    GCancellable *cancellable;
};

static void die_of(gint number)
{
    sigset_t own;

    sigemptyset(&own);
    sigaddset(&own, number);
    pthread_sigmask(SIG_UNBLOCK, &own, NULL);
    (void)raise(number);
}

static gpointer watch(gpointer data)
{
    const Signals *signals = data;
    gint number = 0;

    if (sigwait(&signals->watched, &number) != 0 || number == DISMISSAL)
        return NULL;
    g_cancellable_cancel(signals->cancellable);

    /* timeout(1) sends its signal twice, so only the dismissal cuts the wait short. */
    sigset_t dismissal;
    sigemptyset(&dismissal);
    sigaddset(&dismissal, DISMISSAL);
    sigtimedwait(&dismissal, NULL, &(struct timespec){PATIENCE, 0});
    die_of(number);
    return NULL;
}

Signals *signals_new(GCancellable *cancellable)
{
    static const gint stops[] = {SIGINT, SIGTERM, SIGHUP};
    Signals *signals = g_new0(Signals, 1);

    /* A file that is too large is then an error like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
    signals->cancellable = cancellable;
    sigemptyset(&signals->watched);
    sigaddset(&signals->watched, DISMISSAL);
    for (gsize i = 0; i < G_N_ELEMENTS(stops); i++) {
        struct sigaction action;

        /* What nohup has turned off stays off. */
        if (stops[i] != SIGHUP ||
            (sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler != SIG_IGN)) {
            (void)signal(stops[i], SIG_DFL);
            sigaddset(&signals->watched, stops[i]);
        }
    }
    pthread_sigmask(SIG_BLOCK, &signals->watched, NULL);
    if (pthread_create(&signals->watcher, NULL, watch, signals) != 0)
        g_error("There is no thread to be had");
    return signals;
}

void signals_free(Signals *signals)
{
    pthread_kill(signals->watcher, DISMISSAL);
    pthread_join(signals->watcher, NULL);
    g_free(signals);
}
