#include "density/histogram.h"

#include "base/random.h"
#include "density/counters.h"
#include "density/specks.h"
#include "plane/view.h"

#include <math.h>

/* Times are the sampler's own estimates, in nanoseconds: a clock would change the picture. */
#define TIME_PER_PIXEL 5500.0
#define LEAST_TIME 3e8
#define MOST_TIME 3e11
#define LEARNING_SHARE 0.08
#define MOST_LEARNING_TIME 1e9
#define HURRIED_LEARNING_TIME 6e7
#define ROUND_TIME 4e7
#define BATCH_TIME 2e6
#define MOST_BATCH_SIZE 8192
#define ALL_POINTS G_MAXUINT64

/* An orbit adds to one shell: the number of limits that its length has reached. A channel is the
 * sum of the shells below its limit. That is one addition for a point, not three. */
struct FractalHistogram {
    FractalOrbits orbits;
    FractalImportance importance;
    FractalPlot plot;
    FractalRound round;
    guint64 rounds, batches_done;
    gsize area;
    FractalCounters *shells;
    /* In a preview: for each batch from batches_done on, how many of its points are in the shells.
     * A batch always deposits the same points in the same order, so a cancelled one can go on. */
    GArray *deposited;
};

typedef struct {
    FractalBatch batch;
    guint32 cells[FRACTAL_BATCH];
    guint64 weights[FRACTAL_BATCH];
    gsize shells[FRACTAL_BATCH]; /* where each orbit's shell starts */
    FractalCounters *counters;
    FractalBacklog backlog;
    guint64 seen, deposited; /* the batch's points: in this attempt, and in earlier ones */
    FractalChain heavy[FRACTAL_BATCH];
} Scratch;

typedef struct {
    FractalHistogram *histogram;
    GCancellable *cancellable;
    guint64 first; /* batch, counted over all rounds */
} Advance;

static guint shell_of(const FractalOrbits *orbits, guint32 length)
{
    guint shell = 0;

    for (guint c = 0; c < orbits->channels && !orbits->anti; c++)
        shell += length >= orbits->limits[c];
    return shell;
}

static void deposit(gpointer data, const gdouble *pixels, const gdouble *points, gsize n)
{
    Scratch *scratch = data;
    const gsize known = MIN(n, scratch->deposited - MIN(scratch->seen, scratch->deposited));

    scratch->seen += n;
    for (gsize i = known; i < n; i++) {
        const gint point = (gint)points[i];

        fractal_counters_add(scratch->counters, &scratch->backlog,
                             scratch->shells[point] + (gsize)(gssize)pixels[i],
                             scratch->weights[point]);
    }
}

/* The batch has been iterated, and its weights are set. */
static void plot_batch(const Advance *advance, Scratch *scratch)
{
    const FractalHistogram *histogram = advance->histogram;
    const FractalOrbits *orbits = &histogram->orbits;
    FractalPlot plot = histogram->plot;

    for (gsize i = 0; i < scratch->batch.size; i++)
        scratch->shells[i] = histogram->area * shell_of(orbits, scratch->batch.lengths[i]);
    plot.deposit = deposit;
    plot.data = scratch;
    scratch->counters = histogram->shells;
    if (!g_cancellable_is_cancelled(advance->cancellable))
        fractal_density_kernels(orbits->isa)
            ->plot(&orbits->iteration, &scratch->batch, &plot, advance->cancellable);
}

static void plot_heavy(const Advance *advance, Scratch *scratch, gsize n, guint64 number)
{
    const FractalHistogram *histogram = advance->histogram;
    FractalSpreader spreader = {&histogram->importance, &histogram->orbits, &histogram->plot,
                                advance->cancellable,
                                fractal_hash(fractal_hash(~histogram->round.seed) + number)};
    FractalBatch *batch = &scratch->batch;
    g_autoptr(GArray) ends = fractal_specks_spread(&spreader, scratch->heavy, n, batch);

    for (gsize first = 0; first < ends->len; first += FRACTAL_BATCH) {
        batch->size = MIN(FRACTAL_BATCH, ends->len - first);
        for (gsize i = 0; i < batch->size; i++) {
            const FractalChain *end = &g_array_index(ends, FractalChain, first + i);

            batch->re[i] = end->re;
            batch->im[i] = end->im;
            /* Rounded at random, which keeps the mean. */
            scratch->weights[i] =
                (guint64)(end->energy / end->hits + fractal_random_next(&spreader.random));
        }
        fractal_orbits_find(&histogram->orbits, batch, NULL, advance->cancellable);
        plot_batch(advance, scratch);
    }
}

static void draw_batch(gpointer data, guint64 task, gpointer worker_memory,
                       G_GNUC_UNUSED gpointer result)
{
    const Advance *advance = data;
    const FractalHistogram *histogram = advance->histogram;
    const guint64 number = advance->first + task;
    const guint64 batches = fractal_round_count_batches(&histogram->round);

    FractalRound round = histogram->round;
    Scratch *scratch = worker_memory;
    guint64 unkept = 0;
    guint64 *deposited =
        histogram->deposited ? &g_array_index(histogram->deposited, guint64, task) : &unkept;

    if (*deposited == ALL_POINTS)
        return;
    scratch->seen = 0;
    scratch->deposited = *deposited;
    round.round = number / batches;
    fractal_importance_draw(&histogram->importance, &round, number % batches, &scratch->batch,
                            scratch->cells);
    fractal_orbits_find(&histogram->orbits, &scratch->batch, NULL, advance->cancellable);

    const gsize heavy = fractal_specks_take(&histogram->importance, &scratch->batch, scratch->cells,
                                            scratch->heavy);
    for (gsize i = 0; i < scratch->batch.size; i++)
        scratch->weights[i] =
            fractal_cell_at(histogram->importance.cells, scratch->cells[i])->weight;
    plot_batch(advance, scratch);
    if (heavy > 0)
        plot_heavy(advance, scratch, heavy, number);
    fractal_counters_flush(histogram->shells, &scratch->backlog);
    *deposited = g_cancellable_is_cancelled(advance->cancellable) ? MAX(*deposited, scratch->seen)
                                                                  : ALL_POINTS;
}

guint64 fractal_histogram_count_rounds(const FractalHistogram *histogram)
{
    return histogram->batches_done / fractal_round_count_batches(&histogram->round);
}

gboolean fractal_histogram_advance(FractalHistogram *histogram, const FractalJob *job,
                                   guint64 rounds, GError **error)
{
    const guint64 batches = fractal_round_count_batches(&histogram->round);
    const guint64 done = fractal_histogram_count_rounds(histogram);
    const guint64 goal = done + MIN(rounds, histogram->rounds - done);

    Advance advance = {histogram, job->cancellable, histogram->batches_done};
    const FractalTasks tasks = {.count = goal * batches - advance.first,
                                .scratch_size = sizeof(Scratch),
                                .work = draw_batch,
                                .data = &advance};

    if (histogram->deposited)
        g_array_set_size(histogram->deposited, MAX(histogram->deposited->len, (guint)tasks.count));
    if (!fractal_job_run(job, &tasks, error))
        return FALSE;
    if (histogram->deposited)
        g_array_remove_range(histogram->deposited, 0, (guint)tasks.count);
    histogram->batches_done += tasks.count;
    return TRUE;
}

gdouble fractal_histogram_get_fraction(const FractalHistogram *histogram)
{
    return (gdouble)histogram->batches_done /
           (gdouble)(histogram->rounds * fractal_round_count_batches(&histogram->round));
}

static gboolean plan(FractalHistogram *histogram, const FractalJob *job,
                     const FractalDensitySettings *settings, gboolean hurried, GError **error)
{
    const gdouble given = settings->samples > 0 ? (gdouble)settings->samples : NAN;
    const gdouble time = CLAMP(TIME_PER_PIXEL * (gdouble)histogram->area, LEAST_TIME, MOST_TIME);
    /* Before the trials, a draw's cost can only be guessed. */
    const gdouble learning = LEARNING_SHARE * (isnan(given) ? time : 50 * given);

    if (!fractal_importance_learn(
            &histogram->importance, job, &histogram->orbits, &histogram->plot,
            MIN(learning, hurried ? HURRIED_LEARNING_TIME : MOST_LEARNING_TIME), error))
        return FALSE;

    const gdouble cost = histogram->importance.cost;
    const gdouble draws = isnan(given) ? ceil(time / cost) : given;
    histogram->rounds = (guint64)MIN(ceil(draws * cost / ROUND_TIME), ceil(draws / 4096));
    histogram->round = (FractalRound){
        /* The trials had seed 0. */
        .seed = 1 + (guint64)settings->seed,
        .draws = (guint64)round(draws / (gdouble)histogram->rounds),
        .batch_size = (guint64)CLAMP(BATCH_TIME / cost, 512, MOST_BATCH_SIZE),
    };
    return TRUE;
}

FractalHistogram *fractal_histogram_new(const FractalJob *job, const FractalRequest *request,
                                        gboolean hurried, GError **error)
{
    g_autoptr(FractalHistogram) histogram = g_new0(FractalHistogram, 1);
    const FractalDensitySettings *settings = request->settings;

    if (!fractal_view_check_shallow(&settings->plane.view, request->type->choice.name, error))
        return NULL;
    histogram->orbits = fractal_orbits_new(settings, job->engine->isa);
    histogram->deposited = hurried ? g_array_new(FALSE, TRUE, sizeof(guint64)) : NULL;
    histogram->area = (gsize)request->width * (gsize)request->height;
    histogram->shells = fractal_counters_new(histogram->area * histogram->orbits.channels, error);
    histogram->plot = fractal_orbits_plot_for(&histogram->orbits, &settings->plane.view,
                                              request->width, request->height);
    if (!histogram->shells || !plan(histogram, job, settings, hurried, error))
        return NULL;
    return g_steal_pointer(&histogram);
}

void fractal_histogram_free(FractalHistogram *histogram)
{
    fractal_importance_clear(&histogram->importance);
    g_clear_pointer(&histogram->shells, fractal_counters_free);
    g_clear_pointer(&histogram->deposited, g_array_unref);
    g_free(histogram);
}

guint fractal_histogram_get_channels(const FractalHistogram *histogram)
{
    return histogram->orbits.channels;
}

static gdouble sum_channel(const FractalHistogram *histogram, guint channel, gsize pixel)
{
    const guint last = shell_of(&histogram->orbits, histogram->orbits.limits[channel] - 1);
    gdouble sum = 0;

    for (guint shell = 0; shell <= last; shell++)
        sum += (gdouble)(gint64)histogram->shells->sums[shell * histogram->area + pixel];
    return sum;
}

void fractal_histogram_read(const FractalHistogram *histogram, gint x, gint y, gint n,
                            gfloat *densities)
{
    const FractalPlot *plot = &histogram->plot;
    const gsize width = (gsize)plot->width, height = (gsize)plot->height;
    const gdouble draws = fractal_histogram_get_fraction(histogram) * (gdouble)histogram->rounds *
                          (gdouble)histogram->round.draws;
    /* A mirrored point counts half on each side. */
    const gdouble scale = histogram->importance.unit / MAX(draws, 1) /
                          (plot->mirroring == FRACTAL_MIRROR_NONE ? 1 : 2);

    for (gsize column = (gsize)x, row = (gsize)y; column < (gsize)x + (gsize)n; column++) {
        const gsize mirrored = plot->matrix[0][1] == 0 ? (height - 1 - row) * width + column
                                                       : row * width + (width - 1 - column);

        for (guint c = 0; c < histogram->orbits.channels; c++) {
            gdouble sum = sum_channel(histogram, c, row * width + column);

            if (plot->mirroring == FRACTAL_MIRROR_FOLD)
                sum += sum_channel(histogram, c, mirrored);
            *densities++ = (gfloat)(sum * scale);
        }
    }
}
