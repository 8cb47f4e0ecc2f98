#include "density/counters.h"

#include "base/errors.h"

FractalCounters *fractal_counters_new(gsize size, GError **error)
{
    guint64 *sums = fractal_allocate(size, sizeof *sums, error);

    if (!sums)
        return NULL;

    FractalCounters *counters = g_new(FractalCounters, 1);
    counters->sums = sums;
    for (guint band = 0; band < FRACTAL_BANDS; band++)
        pthread_mutex_init(&counters->locks[band], NULL);
    return counters;
}

void fractal_counters_free(FractalCounters *counters)
{
    for (guint band = 0; band < FRACTAL_BANDS; band++)
        pthread_mutex_destroy(&counters->locks[band]);
    g_free(counters->sums);
    g_free(counters);
}

void fractal_counters_flush_band(FractalCounters *counters, FractalBacklog *backlog, guint band)
{
    const FractalAddition *additions = backlog->additions[band];
    const guint size = backlog->sizes[band];
    guint64 *sums = counters->sums;

    /* Waiting for memory is most of the work, and it needs no lock. */
    for (guint i = 0; i < size; i++)
        __builtin_prefetch(sums + additions[i].index, 1);
    pthread_mutex_lock(&counters->locks[band]);
    for (guint i = 0; i < size; i++) {
        const guint64 sum = sums[additions[i].index] + additions[i].amount;
        sums[additions[i].index] = MIN(sum, G_MAXINT64);
    }
    pthread_mutex_unlock(&counters->locks[band]);
    backlog->sizes[band] = 0;
}

void fractal_counters_flush(FractalCounters *counters, FractalBacklog *backlog)
{
    for (guint band = 0; band < FRACTAL_BANDS; band++)
        fractal_counters_flush_band(counters, backlog, band);
}
