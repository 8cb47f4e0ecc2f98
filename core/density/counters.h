/* An array of sums that all workers add to. Each gathers its additions by band, and makes them
 * under that band's lock: several times cheaper than atomic additions, with no copy for each
 * thread. */
#pragma once

#include <glib.h>
#include <pthread.h>

#define FRACTAL_BANDS 32
#define FRACTAL_BAND_BACKLOG 500

typedef struct {
    guint64 *sums; /* they stop at the largest gint64 */
    /* Not GMutex, which ThreadSanitizer cannot see. */
    pthread_mutex_t locks[FRACTAL_BANDS];
} FractalCounters;

typedef struct {
    guint64 index, amount;
} FractalAddition;

/* A worker's additions that are not made yet. It starts zeroed. */
typedef struct {
    FractalAddition additions[FRACTAL_BANDS][FRACTAL_BAND_BACKLOG];
    guint sizes[FRACTAL_BANDS];
} FractalBacklog;

FractalCounters *fractal_counters_new(gsize size, GError **error);
void fractal_counters_free(FractalCounters *counters);

void fractal_counters_flush_band(FractalCounters *counters, FractalBacklog *backlog, guint band);
void fractal_counters_flush(FractalCounters *counters, FractalBacklog *backlog);

static inline void fractal_counters_add(FractalCounters *counters, FractalBacklog *backlog,
                                        guint64 index, guint64 amount)
{
    /* Bands are interleaved, so that a bright patch does not fall into one. */
    const guint band = (index >> 12) % FRACTAL_BANDS;

    backlog->additions[band][backlog->sizes[band]] = (FractalAddition){index, amount};
    if (G_UNLIKELY(++backlog->sizes[band] == FRACTAL_BAND_BACKLOG))
        fractal_counters_flush_band(counters, backlog, band);
}
