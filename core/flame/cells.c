/* Adds hits to a flame's cells, and reads the sums. */
#include "flame/cells.h"

#include "base/errors.h"

#include <pthread.h>
#include <sys/mman.h>

/* A cell's sum is its high word times 2^CARRY_BITS, plus its low word. */
#define CARRY_BITS 28
#define LOW_MASK ((1U << CARRY_BITS) - 1)
/* Workers have copies only if all of them together fit in this much memory. */
#define MOST_COPIED_BYTES (64 << 20)
/* A waiting hit is one word: its cell within the strip, and its entry. */
#define STRIP_BITS 14
#define STRIP ((gsize)1 << STRIP_BITS)
#define LONGEST_QUEUE 16384
#define SHORTEST_QUEUE 256
/* All workers together queue at most so many hits; one alone, an eighth. */
#define QUEUED_HITS (64 << 20)
#define WORDS_PER_LINE 16
#define HUGE_PAGE ((gsize)2 << 20)

typedef gint32 SignedCell __attribute__((vector_size(16)));

typedef struct {
    pthread_mutex_t lock; /* not GMutex, which ThreadSanitizer cannot see */
    gboolean has_carries;
} Strip;

struct FractalCells {
    gsize size, n_strips;
    gpointer memory;
    FractalCell *low; /* the totals, followed by the copies of the other workers */
    FractalCell *high;
    Strip *strips;
    guint copies, taken;
    gsize queue_length;
};

struct FractalAdder {
    FractalCell *copy;
    guint32 words[]; /* without a copy: the length of each strip's queue, and then the queues */
};

/* Random access misses the processor's table of pages, unless the pages are huge. */
static FractalCell *use_huge_pages(gpointer memory, gsize bytes)
{
    guint8 *start = (guint8 *)memory + -(guintptr)memory % HUGE_PAGE;

#ifdef MADV_HUGEPAGE
    madvise(start, bytes / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return (FractalCell *)start;
}

/* An odd number of cache lines, so that the queues' ends do not compete for one set of the cache.
 */
static gsize choose_queue_length(gsize strips, guint workers)
{
    const gsize length =
        CLAMP(QUEUED_HITS / MAX(workers, 8) / strips, SHORTEST_QUEUE, LONGEST_QUEUE);

    return (length / WORDS_PER_LINE | 1) * WORDS_PER_LINE;
}

FractalCells *fractal_cells_new(gsize size, guint workers, GError **error)
{
    const guint copies = size * sizeof(FractalCell) * workers <= MOST_COPIED_BYTES ? workers : 0;
    const gsize bytes = size * sizeof(FractalCell) * MAX(copies, 1),
                n_strips = (size + STRIP - 1) / STRIP;
    g_autofree gpointer memory = fractal_allocate(bytes + HUGE_PAGE, 1, error);
    FractalCell *high = memory ? fractal_allocate(size, sizeof *high, error) : NULL;

    if (!high)
        return NULL;

    FractalCells *cells = g_new(FractalCells, 1);
    *cells = (FractalCells){size,
                            n_strips,
                            NULL,
                            use_huge_pages(memory, bytes),
                            high,
                            g_new0(Strip, n_strips),
                            copies,
                            0,
                            choose_queue_length(n_strips, workers)};
    cells->memory = g_steal_pointer(&memory);
    for (gsize i = 0; i < n_strips; i++)
        pthread_mutex_init(&cells->strips[i].lock, NULL);
    return cells;
}

void fractal_cells_free(FractalCells *cells)
{
    for (gsize i = 0; i < cells->n_strips; i++)
        pthread_mutex_destroy(&cells->strips[i].lock);
    g_free(cells->strips);
    g_free(cells->memory);
    g_free(cells->high);
    g_free(cells);
}

gsize fractal_cells_get_adder_size(const FractalCells *cells)
{
    return sizeof(FractalAdder) +
           (cells->copies > 0 ? 0
                              : sizeof(guint32) * (cells->n_strips * (1 + cells->queue_length) +
                                                   FRACTAL_LOOK_AHEAD));
}

/* To the second-level cache, which can wait for several times as many lines as the first. */
static inline void fetch_cell(const FractalCell *cell)
{
    __builtin_prefetch(cell, 0, 2);
}

/* A colour's low word starts below 2^30, and grows no faster than the weight's. So it has not
 * wrapped by the time that the weight's is full. */
static inline gboolean is_full(FractalCell cell)
{
    return G_UNLIKELY(cell[3] > G_MAXINT32);
}

/* Returns what is left of a full cell. The caller holds the strip's lock, or works alone. */
static FractalCell carry(FractalCells *cells, gsize index, FractalCell cell)
{
    cells->high[index] += cell >> CARRY_BITS;
    cells->strips[index / STRIP].has_carries = TRUE;
    return cell & LOW_MASK;
}

G_GNUC_NO_INLINE static FractalCell carry_from_copy(FractalCells *cells, gsize index,
                                                    FractalCell cell)
{
    pthread_mutex_lock(&cells->strips[index / STRIP].lock);
    cell = carry(cells, index, cell);
    pthread_mutex_unlock(&cells->strips[index / STRIP].lock);
    return cell;
}

static void add_to_copy(FractalCells *cells, FractalCell *copy, const FractalCell *inks,
                        const FractalHits *hits)
{
    const gsize size = hits->size;

    for (gsize i = 0; i < MIN(size, FRACTAL_LOOK_AHEAD); i++)
        fetch_cell(copy + hits->cells[i]);
    for (gsize i = 0; i < size; i++) {
        const gsize index = hits->cells[i];
        const FractalCell sum = copy[index] + inks[hits->entries[i]];

        fetch_cell(copy + hits->cells[i + FRACTAL_LOOK_AHEAD]);
        copy[index] = is_full(sum) ? carry_from_copy(cells, index, sum) : sum;
    }
}

G_GNUC_NO_INLINE static void flush_strip(FractalCells *cells, FractalAdder *adder,
                                         const FractalCell *inks, gsize strip)
{
    const guint32 *queue = adder->words + cells->n_strips + strip * cells->queue_length;
    const gsize size = adder->words[strip];
    FractalCell *low = cells->low + strip * STRIP;

    pthread_mutex_lock(&cells->strips[strip].lock);
    for (gsize i = 0; i < size; i++) {
        const gsize index = queue[i] % STRIP;
        const FractalCell sum = low[index] + inks[queue[i] >> STRIP_BITS];

        fetch_cell(low + queue[i + FRACTAL_LOOK_AHEAD] % STRIP);
        low[index] = is_full(sum) ? carry(cells, strip * STRIP + index, sum) : sum;
    }
    pthread_mutex_unlock(&cells->strips[strip].lock);
    adder->words[strip] = 0;
}

static void add_to_queues(FractalCells *cells, FractalAdder *adder, const FractalCell *inks,
                          const FractalHits *hits)
{
    guint32 *lengths = adder->words, *queues = adder->words + cells->n_strips;
    const gsize size = hits->size, capacity = cells->queue_length;

    for (gsize i = 0; i < size; i++) {
        const guint32 index = hits->cells[i], entry = hits->entries[i];
        const gsize strip = index / STRIP, length = lengths[strip]++;
        guint32 *end = queues + strip * capacity + length;

        *end = entry << STRIP_BITS | index % STRIP;
        __builtin_prefetch(end + WORDS_PER_LINE);
        if (G_UNLIKELY(length + 1 == capacity))
            flush_strip(cells, adder, inks, strip);
    }
}

void fractal_cells_add(FractalCells *cells, FractalAdder *adder, const FractalCell *inks,
                       const FractalHits *hits)
{
    if (cells->copies > 0 && !adder->copy)
        adder->copy = cells->low + cells->size * (guint)g_atomic_int_add(&cells->taken, 1);
    if (adder->copy)
        add_to_copy(cells, adder->copy, inks, hits);
    else
        add_to_queues(cells, adder, inks, hits);
}

void fractal_cells_flush(FractalCells *cells, FractalAdder *adder, const FractalCell *inks)
{
    for (gsize strip = 0; cells->copies == 0 && strip < cells->n_strips; strip++)
        if (adder->words[strip] > 0)
            flush_strip(cells, adder, inks, strip);
}

/* Adds sums of any size to a cell. */
static void add_sums(FractalCells *cells, gsize index, const guint64 sums[4])
{
    guint64 totals[4], bits = 0;

    for (guint c = 0; c < 4; c++)
        bits |= totals[c] = cells->low[index][c] + sums[c];

    const gboolean carries = bits >> (CARRY_BITS + 2) != 0;
    for (guint c = 0; c < 4; c++) {
        cells->low[index][c] = (guint32)(carries ? totals[c] & LOW_MASK : totals[c]);
        if (carries)
            cells->high[index][c] += (guint32)(totals[c] >> CARRY_BITS);
    }
    cells->strips[index / STRIP].has_carries |= carries;
}

void fractal_cells_gather(FractalCells *cells)
{
    for (; cells->taken > 1; cells->taken--) {
        FractalCell *copy = cells->low + cells->size * (cells->taken - 1);

        for (gsize i = 0; i < cells->size; i++) {
            const FractalCell large = (cells->low[i] | copy[i]) >> (CARRY_BITS + 1);

            if (large[0] | large[1] | large[2] | large[3])
                add_sums(cells, i, (guint64[4]){copy[i][0], copy[i][1], copy[i][2], copy[i][3]});
            else
                cells->low[i] += copy[i];
            copy[i] = (FractalCell){0};
        }
    }
    cells->taken = 0;
}

static inline guint64 get_sum(const FractalCells *cells, gsize index, guint channel)
{
    const guint64 high = cells->strips[index / STRIP].has_carries ? cells->high[index][channel] : 0;

    return (high << CARRY_BITS) + cells->low[index][channel];
}

void fractal_cells_read(const FractalCells *cells, gsize first, gsize n, FractalLight *sums)
{
    const FractalCell *low = cells->low + first, *high = cells->high + first;

    for (gsize i = 0; i < n; i++)
        sums[i] = __builtin_convertvector((SignedCell)low[i], FractalLight) / FRACTAL_HIT;
    if (!cells->strips[first / STRIP].has_carries &&
        !cells->strips[(first + n - 1) / STRIP].has_carries)
        return;
    for (gsize i = 0; i < n; i++)
        for (guint c = 0; high[i][3] > 0 && c < 4; c++)
            sums[i][c] = (gfloat)get_sum(cells, first + i, c) / FRACTAL_HIT;
}

gboolean fractal_cells_write(const FractalCells *cells, const FractalJob *job,
                             const FractalRecordSink *sink, GError **error)
{
    g_autofree guint64 *sums = g_new(guint64, 4 * STRIP);

    for (gsize first = 0; first < cells->size; first += STRIP) {
        const gsize n = 4 * MIN(STRIP, cells->size - first);

        for (gsize i = 0; i < n; i++)
            sums[i] = get_sum(cells, first + i / 4, i % 4);
        if (!fractal_job_report(job, (gdouble)first / (gdouble)cells->size, error) ||
            !sink->write(sink->data, sums, n * sizeof *sums, error))
            return FALSE;
    }
    return TRUE;
}

gboolean fractal_cells_add_up(FractalCells *cells, const FractalJob *job,
                              const FractalRecordSource *parts, GError **error)
{
    g_autofree guint64 *sums = g_new(guint64, 4 * STRIP);

    for (gsize first = 0; first < cells->size; first += STRIP) {
        const gsize n = MIN(STRIP, cells->size - first);

        for (guint part = 0; part < parts->count; part++) {
            if (!fractal_job_report(job, (gdouble)first / (gdouble)cells->size, error) ||
                !parts->read(parts->data, part, sums, 4 * n * sizeof *sums, error))
                return FALSE;
            for (gsize i = 0; i < n; i++)
                add_sums(cells, first + i, sums + 4 * i);
        }
    }
    return TRUE;
}
