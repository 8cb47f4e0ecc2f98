/* Sizes the blocks of a drawing, and decides from the grain when it has enough. */
#include "density/drawing.h"

#include <math.h>

/* The share of the progress bar that planning takes. */
#define LEARNT 0.06
/* Automatic samples aim at this grain. */
#define GRAIN (1.5 / 255)
/* The first two blocks each have this share of the planned rounds. A preview's blocks are short. */
#define FIRST_BLOCK (1.0 / 40)
#define LONGEST_WATCHED_BLOCK 12
#define LONGEST_BLOCK 10000
#define LEAD_SHARE 0.04
#define SHORTEST_LEAD 4e8
#define LONGEST_LEAD 2e9
/* The lead leaves most pixels of a poster empty, so its grain is measured in larger squares. */
#define MOST_METERED_AREA 6e5

static gint find_meter_side(const FractalHistogram *histogram)
{
    return (gint)ceil(sqrt((gdouble)histogram->area / MOST_METERED_AREA));
}

FractalDrawing *fractal_drawing_new(const FractalJob *job, const FractalRequest *request,
                                    const FractalPart *part, FractalPace pace, GError **error)
{
    g_autoptr(FractalDrawing) drawing = g_new0(FractalDrawing, 1);

    if (!fractal_target_init(&drawing->target, job->engine->isa, request, error) ||
        !fractal_plan_make(&drawing->plan, job, &drawing->target, request->settings,
                           pace == FRACTAL_PACE_HURRIED, error))
        return NULL;
    drawing->part = part ? *part : FRACTAL_WHOLE;
    drawing->tallies = part ? g_ptr_array_new_with_free_func(g_free) : NULL;
    drawing->block = (FractalDrawBlock){&drawing->plan, &drawing->target, .states = NULL};
    drawing->is_watched = pace != FRACTAL_PACE_USUAL;
    if (drawing->plan.time > 0)
        drawing->meter =
            fractal_noise_new(request->width, request->height, drawing->target.orbits.channels,
                              find_meter_side(drawing->target.histogram));
    return g_steal_pointer(&drawing);
}

void fractal_drawing_free(FractalDrawing *drawing)
{
    fractal_block_clear(&drawing->block);
    fractal_plan_clear(&drawing->plan);
    fractal_target_clear(&drawing->target);
    g_clear_pointer(&drawing->tallies, g_ptr_array_unref);
    g_clear_pointer(&drawing->meter, fractal_noise_free);
    g_free(drawing);
}

/* The rounds of the next block: half of those so far, since less would not show in a preview. */
static guint64 size_block(const FractalDrawing *drawing)
{
    const guint64 done = drawing->target.histogram->rounds, all = drawing->plan.rounds;
    const gdouble first = MIN(ceil(FIRST_BLOCK * (gdouble)all),
                              drawing->meter ? LONGEST_LEAD / 2 / FRACTAL_ROUND_TIME : INFINITY);
    const guint64 rounds = drawing->is_watched ? CLAMP(done / 2, 1, LONGEST_WATCHED_BLOCK)
                                               : MAX(done / 2, (guint64)first);

    return MIN(MIN(rounds, LONGEST_BLOCK), all - done);
}

/* Revises the planned rounds from the grain so far, which falls as the root of the samples. */
static void guess_rounds(FractalDrawing *drawing, const FractalNoiseTally *of_pixels)
{
    const FractalHistogram *histogram = drawing->target.histogram;
    g_autofree FractalNoiseTally *of_squares =
        find_meter_side(histogram) > 1
            ? fractal_noise_tally(drawing->meter, fractal_histogram_count, histogram,
                                  histogram->rounds)
            : NULL;

    fractal_noise_observe(drawing->meter, of_squares ? of_squares : of_pixels, histogram->unit);

    const gdouble done = (gdouble)histogram->rounds;
    const gdouble affordable = done * drawing->plan.time / drawing->time;
    const gdouble grain =
        fractal_noise_is_known(drawing->meter) ? fractal_noise_get_grain(drawing->meter) : 1;
    /* An empty picture has no grain, but may only be waiting for its first hit. */
    const gdouble rounds =
        grain > 0 ? MIN(done * (grain / GRAIN) * (grain / GRAIN), affordable) : affordable / 3;

    drawing->plan.rounds = (guint64)(rounds < 1.05 * done ? done : ceil(rounds));
}

static void end_lead(FractalDrawing *drawing)
{
    const FractalHistogram *histogram = drawing->target.histogram;

    g_clear_pointer(&drawing->meter, fractal_noise_free);
    if (!drawing->tallies || drawing->part.index == 0)
        return;
    memset(histogram->counts->sums, 0, histogram->counts->size * sizeof(guint64));
    for (guint i = 0; i < drawing->tallies->len; i++) {
        FractalNoiseTally *tally = drawing->tallies->pdata[i];

        memset(tally->sums, 0, fractal_noise_get_tally_size(histogram->noise) - sizeof *tally);
    }
}

static gboolean is_lead_over(const FractalDrawing *drawing)
{
    return drawing->target.histogram->rounds == drawing->plan.rounds ||
           (!drawing->is_watched && fractal_noise_is_known(drawing->meter) &&
            drawing->time >= CLAMP(LEAD_SHARE * drawing->plan.time, SHORTEST_LEAD, LONGEST_LEAD));
}

static void observe(FractalDrawing *drawing)
{
    const FractalHistogram *histogram = drawing->target.histogram;
    g_autofree FractalNoiseTally *tally = fractal_noise_tally(
        histogram->noise, fractal_histogram_count, histogram, histogram->rounds);

    fractal_noise_observe(histogram->noise, tally, histogram->unit);
    if (drawing->meter)
        guess_rounds(drawing, tally);
    if (drawing->tallies)
        g_ptr_array_add(drawing->tallies, g_steal_pointer(&tally));
    if (drawing->meter && is_lead_over(drawing))
        end_lead(drawing);
}

/* The progress at the end of the block that begins at round first. */
static gdouble find_fraction(const FractalDrawing *drawing, guint64 first)
{
    const guint64 left = drawing->plan.rounds - first;

    return drawing->block.rounds == left
               ? 1
               : drawing->fraction +
                     (1 - drawing->fraction) * (gdouble)drawing->block.rounds / (gdouble)left;
}

gboolean fractal_drawing_advance(FractalDrawing *drawing, const FractalJob *job, GError **error)
{
    const guint64 first = drawing->target.histogram->rounds;

    drawing->block.rounds = size_block(drawing);
    drawing->block.part = drawing->meter ? FRACTAL_WHOLE : drawing->part;
    if (drawing->block.rounds == 0)
        return TRUE;

    const FractalJob stretch =
        fractal_job_part(job, drawing->fraction, find_fraction(drawing, first));
    if (!fractal_block_draw(&drawing->block, &stretch, &drawing->time, error))
        return FALSE;
    observe(drawing);
    drawing->fraction = find_fraction(drawing, first);
    return TRUE;
}

FractalDrawing *fractal_drawing_complete(const FractalJob *job, const FractalRequest *request,
                                         const FractalPart *part, GError **error)
{
    const FractalJob learning = fractal_job_part(job, 0, LEARNT);
    const FractalJob rest = fractal_job_part(job, LEARNT, 1);
    g_autoptr(FractalDrawing) drawing =
        fractal_drawing_new(&learning, request, part, FRACTAL_PACE_USUAL, error);

    while (drawing && drawing->fraction < 1)
        if (!fractal_drawing_advance(drawing, &rest, error))
            return NULL;
    return g_steal_pointer(&drawing);
}
