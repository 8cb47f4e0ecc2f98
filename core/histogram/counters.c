/* Per-worker copies and banded locks for the shared sums. */
#include "histogram/counters.h"

#include "base/errors.h"

/* Workers have copies only if all of them together fit in this much memory. */
#define MOST_COPIED_BYTES (64 << 20)

FractalCounters *fractal_counters_new(gsize size, guint workers, GError **error)
{
    const guint copies = size * sizeof(guint64) * workers <= MOST_COPIED_BYTES ? workers : 0;
    guint64 *sums = fractal_allocate(size * MAX(copies, 1), sizeof *sums, error);

    if (!sums)
        return NULL;

    FractalCounters *counters = g_new(FractalCounters, 1);
    *counters = (FractalCounters){size, copies, .sums = sums};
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

void fractal_counters_open(FractalCounters *counters, FractalBacklog *backlog)
{
    if (counters->copies > 0 && !backlog->copy)
        backlog->copy =
            counters->sums + counters->size * (guint)g_atomic_int_add(&counters->taken, 1);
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
    for (guint i = 0; i < size; i++)
        fractal_sum_add(&sums[additions[i].index], additions[i].amount);
    pthread_mutex_unlock(&counters->locks[band]);
    backlog->sizes[band] = 0;
}

void fractal_counters_flush(FractalCounters *counters, FractalBacklog *backlog)
{
    for (guint band = 0; band < FRACTAL_BANDS && !backlog->copy; band++)
        fractal_counters_flush_band(counters, backlog, band);
}

void fractal_counters_gather(FractalCounters *counters)
{
    for (; counters->taken > 1; counters->taken--) {
        guint64 *copy = counters->sums + counters->size * (counters->taken - 1);

        for (gsize i = 0; i < counters->size; i++) {
            fractal_sum_add(&counters->sums[i], copy[i]);
            copy[i] = 0;
        }
    }
    counters->taken = 0;
}
