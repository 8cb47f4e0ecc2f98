/* The records are a Summary, the tally after each block, and the shells in pieces. */
#include "density/records.h"

#include "base/errors.h"
#include "density/drawing.h"

#define PIECE ((gsize)1 << 16)
/* Of the progress bar. */
#define DRAWN 0.95

typedef struct {
    gdouble unit;
    guint64 rounds, blocks, halves;
} Summary;

gboolean fractal_records_draw(const FractalJob *job, const FractalRequest *request,
                              FractalPart part, const FractalRecordSink *sink, GError **error)
{
    const FractalJob first = fractal_job_part(job, 0, DRAWN),
                     rest = fractal_job_part(job, DRAWN, 1);
    g_autoptr(FractalDrawing) drawing = fractal_drawing_complete(&first, request, &part, error);

    if (!drawing)
        return FALSE;

    const FractalHistogram *histogram = drawing->histogram;
    const FractalCounters *shells = histogram->shells;
    const Summary summary = {histogram->unit, histogram->rounds, drawing->tallies->len,
                             histogram->halves};
    gboolean is_written = sink->write(sink->data, &summary, sizeof summary, error);

    for (guint i = 0; is_written && i < drawing->tallies->len; i++)
        is_written = sink->write(sink->data, drawing->tallies->pdata[i],
                                 fractal_noise_get_tally_size(histogram->noise), error);
    for (gsize at = 0; is_written && at < shells->size; at += PIECE)
        is_written = fractal_job_report(&rest, (gdouble)at / (gdouble)shells->size, error) &&
                     sink->write(sink->data, shells->sums + at,
                                 MIN(PIECE, shells->size - at) * sizeof(guint64), error);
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

/* The rounds are those of the blocks so far. */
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

static gboolean add_shells(const FractalJob *job, FractalCounters *shells,
                           const FractalRecordSource *parts, GError **error)
{
    g_autofree guint64 *piece = g_new(guint64, PIECE);

    for (gsize at = 0; at < shells->size; at += PIECE) {
        const gsize size = MIN(PIECE, shells->size - at);

        for (guint part = 0; part < parts->count; part++) {
            if (!fractal_job_report(job, (gdouble)at / (gdouble)shells->size, error) ||
                !parts->read(parts->data, part, piece, size * sizeof *piece, error))
                return FALSE;
            for (gsize i = 0; i < size; i++)
                fractal_sum_add(&shells->sums[at + i], piece[i]);
        }
    }
    return TRUE;
}

FractalHistogram *fractal_records_add_up(const FractalJob *job, const FractalRequest *request,
                                         GError **error)
{
    g_autoptr(FractalHistogram) histogram = fractal_histogram_new(job, request, error);
    Summary summary = {0};

    if (!histogram || !read_summary(request->parts, &summary, error) ||
        !fractal_histogram_allocate(histogram, job, summary.halves > 1 ? 2 : 1, error))
        return NULL;
    histogram->unit = summary.unit;
    histogram->rounds = summary.rounds;
    for (guint64 block = 0, rounds = 0; block < summary.blocks; block++)
        if (!add_block(histogram, request->parts, &rounds, error))
            return NULL;
    return add_shells(job, histogram->shells, request->parts, error) ? g_steal_pointer(&histogram)
                                                                     : NULL;
}
