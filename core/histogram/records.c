/* The records of a histogram's part: a Summary, the noise's tally after each block of rounds, and
 * the counts in pieces. */
#include "histogram/records.h"

#include "base/errors.h"

#define PIECE ((gsize)1 << 16)

typedef struct {
    gdouble unit;
    guint64 rounds, blocks, halves;
} Summary;

gboolean fractal_records_write(const FractalHistogram *histogram, const GPtrArray *tallies,
                               const FractalJob *job, const FractalRecordSink *sink, GError **error)
{
    const FractalCounters *counts = histogram->counts;
    const Summary summary = {histogram->unit, histogram->rounds, tallies->len, histogram->halves};
    gboolean is_written = sink->write(sink->data, &summary, sizeof summary, error);

    for (guint i = 0; is_written && i < tallies->len; i++)
        is_written = sink->write(sink->data, tallies->pdata[i],
                                 fractal_noise_get_tally_size(histogram->noise), error);
    for (gsize at = 0; is_written && at < counts->size; at += PIECE)
        is_written = fractal_job_report(job, (gdouble)at / (gdouble)counts->size, error) &&
                     sink->write(sink->data, counts->sums + at,
                                 MIN(PIECE, counts->size - at) * sizeof(guint64), error);
    return is_written;
}

static gboolean fail_damaged(guint part, GError **error)
{
    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("Part %u is damaged. Make it again."),
                        part + 1);
}

static gboolean read_summary(const FractalRecordSource *parts, Summary *summary, GError **error)
{
    for (guint part = 0; part < parts->count; part++) {
        Summary own;

        if (!parts->read(parts->data, part, &own, sizeof own, error))
            return FALSE;
        if (!(own.unit > 0 && own.unit <= 1))
            return fail_damaged(part, error);
        if (part > 0 && (own.unit != summary->unit || own.rounds != summary->rounds ||
                         own.blocks != summary->blocks))
            return fractal_fail(error, FRACTAL_ERROR_INVALID,
                                _("Parts 1 and %u were made on machines that round differently."),
                                part + 1);
        *summary = own;
    }
    return TRUE;
}

/* Adds up the parts' noise tallies for the next block, and advances the count of rounds. */
static gboolean add_block(FractalHistogram *histogram, const FractalRecordSource *parts,
                          guint64 *rounds, GError **error)
{
    const gsize size = fractal_noise_get_tally_size(histogram->noise);
    g_autofree FractalNoiseTally *total = g_malloc0(size);
    g_autofree FractalNoiseTally *own = g_malloc(size);

    for (guint part = 0; part < parts->count; part++) {
        if (!parts->read(parts->data, part, own, size, error))
            return FALSE;
        if (own->rounds <= *rounds || own->rounds > G_MAXUINT32)
            return fail_damaged(part, error);
        total->rounds = own->rounds;
        for (gsize i = 0; i < (size - sizeof *own) / sizeof *own->sums; i++)
            total->sums[i] += own->sums[i];
    }
    *rounds = total->rounds;
    fractal_noise_observe(histogram->noise, total, histogram->unit);
    return TRUE;
}

static gboolean add_counts(const FractalJob *job, FractalCounters *counts,
                           const FractalRecordSource *parts, GError **error)
{
    g_autofree guint64 *piece = g_new(guint64, PIECE);

    for (gsize at = 0; at < counts->size; at += PIECE) {
        const gsize size = MIN(PIECE, counts->size - at);

        for (guint part = 0; part < parts->count; part++) {
            if (!fractal_job_report(job, (gdouble)at / (gdouble)counts->size, error) ||
                !parts->read(parts->data, part, piece, size * sizeof *piece, error))
                return FALSE;
            for (gsize i = 0; i < size; i++)
                fractal_sum_add(&counts->sums[at + i], piece[i]);
        }
    }
    return TRUE;
}

gboolean fractal_records_add_up(FractalHistogram *histogram, const FractalRecordSource *parts,
                                const FractalJob *job, GError **error)
{
    Summary summary = {0};

    if (!read_summary(parts, &summary, error) ||
        !fractal_histogram_allocate(histogram, job, summary.halves > 1 ? 2 : 1, error))
        return FALSE;
    histogram->unit = summary.unit;
    histogram->rounds = summary.rounds;
    for (guint64 block = 0, rounds = 0; block < summary.blocks; block++)
        if (!add_block(histogram, parts, &rounds, error))
            return FALSE;
    return add_counts(job, histogram->counts, parts, error);
}
