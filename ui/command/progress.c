#include "progress.h"

#include <unistd.h>

#define BAR_WIDTH 30
#define FIRST_PAUSE (300 * G_TIME_SPAN_MILLISECOND)
#define PAUSE (100 * G_TIME_SPAN_MILLISECOND)
/* Before so much time, the rest cannot be guessed. */
#define TIME_TO_GUESS (3 * G_TIME_SPAN_SECOND)
#define WIPE "\r\033[K"

struct Progress {
    guint step, steps;
    gint64 start, next;
    gdouble done;
    gboolean is_shown;
};

static gchar *guess_rest(gint64 taken, gdouble done)
{
    if (taken < TIME_TO_GUESS || done < 1e-4)
        return g_strdup("");

    const gint seconds = (gint)((gdouble)taken / G_TIME_SPAN_SECOND * (1 - done) / done);
    /* Translators: hours, minutes and seconds. */
    return g_strdup_printf(_("about %d:%02d:%02d left"), seconds / 3600, seconds / 60 % 60,
                           seconds % 60);
}

static void show(gdouble fraction, gpointer data)
{
    Progress *progress = data;
    const gint64 now = g_get_monotonic_time();

    progress->done = CLAMP((progress->step + fraction) / progress->steps, progress->done, 1);
    if (now < progress->next)
        return;

    g_autofree gchar *bar = g_strnfill((gsize)(progress->done * BAR_WIDTH), '#');
    g_autofree gchar *rest = guess_rest(now - progress->start, progress->done);
    g_printerr(WIPE "[%-*s] %3d%%  %s", BAR_WIDTH, bar, (gint)(100 * progress->done), rest);
    progress->next = now + PAUSE;
    progress->is_shown = TRUE;
}

Progress *progress_new(FractalEngine *engine, gboolean is_quiet)
{
    Progress *progress = g_new(Progress, 1);
    const gint64 now = g_get_monotonic_time();

    *progress = (Progress){.steps = 1, .start = now, .next = now + FIRST_PAUSE};
    if (!is_quiet && isatty(STDERR_FILENO))
        fractal_engine_set_progress(engine, show, progress);
    return progress;
}

static void wipe(Progress *progress)
{
    if (progress->is_shown)
        g_printerr(WIPE);
    progress->is_shown = FALSE;
}

void progress_free(Progress *progress)
{
    wipe(progress);
    g_free(progress);
}

void progress_set_step(Progress *progress, guint step, guint steps)
{
    progress->step = step;
    progress->steps = steps;
}

void progress_say(Progress *progress, const gchar *message)
{
    wipe(progress);
    say(message);
}
