/* An array of sums that all workers add to. If it is small, each worker has a copy. Otherwise each
 * gathers its additions by band, and makes them under that band's lock, which is several times
 * cheaper than atomic additions. */
#pragma once

#include <glib.h>
#include <pthread.h>

#define FRACTAL_BANDS 32
#define FRACTAL_BAND_BACKLOG 500

typedef struct {
    gsize size;
    guint copies, taken;
    guint64 *sums; /* the totals, followed by the copies of the other workers */
    /* Not GMutex, which ThreadSanitizer cannot see. */
    pthread_mutex_t locks[FRACTAL_BANDS];
} FractalCounters;

typedef struct {
    guint64 index, amount;
} FractalAddition;

/* A worker's additions that are not made yet. It starts zeroed. */
typedef struct {
    guint64 *copy; /* if the worker has one, the rest is not used */
    FractalAddition additions[FRACTAL_BANDS][FRACTAL_BAND_BACKLOG];
    guint sizes[FRACTAL_BANDS];
} FractalBacklog;

FractalCounters *fractal_counters_new(gsize size, guint workers, GError **error);
void fractal_counters_free(FractalCounters *counters);

/* A worker calls the first before its additions, and the second after them. */
void fractal_counters_open(FractalCounters *counters, FractalBacklog *backlog);
void fractal_counters_flush(FractalCounters *counters, FractalBacklog *backlog);
/* Once the workers have stopped, adds the other copies to the first. */
void fractal_counters_gather(FractalCounters *counters);

void fractal_counters_flush_band(FractalCounters *counters, FractalBacklog *backlog, guint band);

/* Sums stop at the largest gint64. */
static inline void fractal_sum_add(guint64 *sum, guint64 amount)
{
    *sum = MIN(*sum + amount, G_MAXINT64);
}

static inline void fractal_counters_add(FractalCounters *counters, FractalBacklog *backlog,
                                        guint64 index, guint64 amount)
{
    /* Bands are interleaved, so that a bright patch does not fall into one. */
    const guint band = (index >> 12) % FRACTAL_BANDS;

    backlog->additions[band][backlog->sizes[band]] = (FractalAddition){index, amount};
    if (G_UNLIKELY(++backlog->sizes[band] == FRACTAL_BAND_BACKLOG))
        fractal_counters_flush_band(counters, backlog, band);
}
