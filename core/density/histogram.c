#include "density/histogram.h"

#include "base/random.h"
#include "density/chains.h"
#include "density/counters.h"
#include "density/trials.h"
#include "plane/view.h"

#include <math.h>

/* Times are the sampler's own estimates, in nanoseconds: a clock would change the picture. */
#define TIME_PER_PIXEL 14000.0
#define LEAST_TIME 8e8
#define MOST_TIME 8e11
#define CHANNELS_TIME 1.6
#define LEARNING_SHARE 0.05
#define MOST_LEARNING_TIME 1e9
#define HURRIED_LEARNING_TIME 6e7
/* A view with fewer hits in all, and a smaller reach, gets a window that has so many. */
#define FEWEST_HITS 30
#define SMALL_REACH 1e-8
#define WIDENED_HITS 3000
#define ROUND_TIME 4e7
#define BATCH_TIME 2e6
/* Chains fill the vectors only when many run at once, so a task collects those of several batches.
 */
#define CHAIN_TASK_TIME 2e7
/* Automatic samples stop at this grain. */
#define GRAIN (1.5 / 255)
/* The first two blocks each have this share of the most rounds; those of a preview, a few. */
#define FIRST_BLOCK (1.0 / 40)
#define LONGEST_HURRIED_BLOCK 12
#define LONGEST_BLOCK 10000
#define MOST_BATCH_SIZE 8192
#define ALL_POINTS G_MAXUINT64

struct FractalHistogram {
    FractalOrbits orbits;
    FractalImportance importance;
    FractalPlot plot;
    FractalRound round;
    guint64 tasks; /* in a round */
    guint64 rounds, rounds_done;
    gdouble time, time_spent; /* only automatic samples have a time; for them, rounds is a guess */
    gdouble fraction;
    gboolean is_hurried;
    gsize area;
    FractalCounters *shells;
    FractalNoise *noise;
    /* For each task of the next block, how many of its points are in the shells. A
     * task always deposits the same points in the same order, so a cancelled one can go on. */
    GArray *deposited;
    GArray *chain_times; /* of those tasks */
};

typedef struct {
    FractalBatch batch;
    guint32 cells[FRACTAL_BATCH];
    guint64 weights[FRACTAL_BATCH];
    gsize shells[FRACTAL_BATCH]; /* where each orbit's shell starts */
    const FractalHistogram *histogram;
    FractalPlot plot;
    FractalBacklog backlog;
    guint64 seen, deposited; /* the task's points: in this attempt, and in earlier ones */
} Scratch;

typedef struct {
    FractalHistogram *histogram;
    GCancellable *cancellable;
} Advance;

static void deposit(gpointer data, const gdouble *pixels, const gdouble *points, gsize n)
{
    Scratch *scratch = data;
    FractalCounters *counters = scratch->histogram->shells;
    const gsize known = MIN(n, scratch->deposited - MIN(scratch->seen, scratch->deposited));

    scratch->seen += n;
    for (gsize i = known; i < n; i++) {
        const gint point = (gint)points[i];

        fractal_counters_add(counters, &scratch->backlog,
                             scratch->shells[point] + (gsize)(gssize)pixels[i],
                             scratch->weights[point]);
    }
}

static void find_shells(Scratch *scratch, const guint32 *lengths, gsize n)
{
    const FractalHistogram *histogram = scratch->histogram;

    for (gsize i = 0; i < n; i++)
        scratch->shells[i] =
            histogram->area * fractal_orbits_get_shell(&histogram->orbits, lengths[i]);
}

static void plot_shots(gpointer data, const FractalShots *shots, const guint64 *weights,
                       const guint32 *lengths)
{
    Scratch *scratch = data;

    memcpy(scratch->weights, weights, shots->size * sizeof *weights);
    find_shells(scratch, lengths, shots->size);
    fractal_density_kernels(scratch->histogram->orbits.isa)->plot_shots(shots, &scratch->plot);
}

/* The chains are NULL if no cell is spread. */
static void draw_batch(Scratch *scratch, const FractalRound *round, guint64 number,
                       FractalChains *chains, GCancellable *cancellable)
{
    const FractalHistogram *histogram = scratch->histogram;
    const FractalOrbits *orbits = &histogram->orbits;
    FractalBatch *batch = &scratch->batch;

    fractal_importance_draw(&histogram->importance, round, number, batch, scratch->cells);
    fractal_orbits_find(orbits, batch, NULL, cancellable);
    if (chains && !g_cancellable_is_cancelled(cancellable))
        fractal_chains_take(chains, batch, scratch->cells);
    for (gsize i = 0; i < batch->size; i++)
        scratch->weights[i] =
            fractal_cell_at(histogram->importance.cells, scratch->cells[i])->weight;
    find_shells(scratch, batch->lengths, batch->size);
    if (!g_cancellable_is_cancelled(cancellable))
        fractal_density_kernels(orbits->isa)
            ->plot(&orbits->iteration, batch, &scratch->plot, cancellable);
}

static void draw_task(gpointer data, guint64 task, gpointer worker_memory,
                      G_GNUC_UNUSED gpointer result)
{
    const Advance *advance = data;
    const FractalHistogram *histogram = advance->histogram;
    const guint64 number = histogram->rounds_done * histogram->tasks + task;
    FractalRound round = histogram->round;
    Scratch *scratch = worker_memory;
    guint64 *deposited = &g_array_index(histogram->deposited, guint64, task);

    if (*deposited == ALL_POINTS)
        return;

    g_autoptr(FractalChains) chains =
        histogram->importance.steps > 0
            ? fractal_chains_new(&histogram->importance, &histogram->orbits, &histogram->plot,
                                 fractal_hash(~round.seed) + number, advance->cancellable)
            : NULL;
    scratch->histogram = histogram;
    scratch->plot = histogram->plot;
    scratch->plot.deposit = deposit;
    scratch->plot.data = scratch;
    scratch->seen = 0;
    scratch->deposited = *deposited;
    round.round = number / histogram->tasks;
    for (guint64 batch = number % histogram->tasks; batch < fractal_round_count_batches(&round);
         batch += histogram->tasks)
        draw_batch(scratch, &round, batch, chains, advance->cancellable);
    if (chains)
        g_array_index(histogram->chain_times, gdouble, task) =
            fractal_chains_run(chains, &scratch->batch, plot_shots, scratch);
    fractal_counters_flush(histogram->shells, &scratch->backlog);
    *deposited = g_cancellable_is_cancelled(advance->cancellable) ? MAX(*deposited, scratch->seen)
                                                                  : ALL_POINTS;
}

/* Each block adds half as much again, since less would not show in a preview. */
static guint64 size_block(const FractalHistogram *histogram)
{
    const guint64 done = histogram->rounds_done;
    const guint64 rounds =
        histogram->is_hurried
            ? CLAMP(done / 2, 1, LONGEST_HURRIED_BLOCK)
            : MAX(done / 2, (guint64)ceil(FIRST_BLOCK * (gdouble)histogram->rounds));

    return MIN(MIN(rounds, LONGEST_BLOCK), histogram->rounds - done);
}

/* Grain falls as the root of the samples. */
static void guess_rounds(FractalHistogram *histogram)
{
    const gdouble done = (gdouble)histogram->rounds_done;
    const gdouble affordable = done * histogram->time / histogram->time_spent;
    const gdouble grain =
        fractal_noise_is_known(histogram->noise) ? fractal_noise_get_grain(histogram->noise) : 1;
    /* An empty picture has none, but may only be waiting for its first hit. */
    const gdouble rounds =
        grain > 0 ? MIN(done * (grain / GRAIN) * (grain / GRAIN), affordable) : affordable / 3;

    histogram->rounds = (guint64)(rounds < 1.05 * done ? done : ceil(rounds));
}

static void read_densities(gconstpointer histogram, gint x, gint y, gint n, gfloat *densities)
{
    fractal_histogram_read(histogram, x, y, n, densities);
}

gboolean fractal_histogram_advance(FractalHistogram *histogram, const FractalJob *job,
                                   GError **error)
{
    const guint64 rounds = size_block(histogram);
    const gdouble from = fractal_histogram_get_fraction(histogram);
    const FractalJob part =
        fractal_job_part(job, from,
                         from + (1 - from) * (gdouble)rounds /
                                    (gdouble)MAX(histogram->rounds - histogram->rounds_done, 1));
    Advance advance = {histogram, job->cancellable};
    const FractalTasks tasks = {.count = rounds * histogram->tasks,
                                .scratch_size = sizeof(Scratch),
                                .work = draw_task,
                                .data = &advance};

    if (rounds == 0)
        return TRUE;
    g_array_set_size(histogram->deposited, (guint)tasks.count);
    g_array_set_size(histogram->chain_times, (guint)tasks.count);
    if (!fractal_job_run(&part, &tasks, error))
        return FALSE;
    histogram->time_spent +=
        (gdouble)(rounds * histogram->round.draws) * histogram->importance.draw_cost;
    for (gsize i = 0; i < tasks.count; i++)
        histogram->time_spent += g_array_index(histogram->chain_times, gdouble, i);
    g_array_set_size(histogram->deposited, 0);
    g_array_set_size(histogram->chain_times, 0);
    histogram->rounds_done += rounds;
    fractal_noise_observe(histogram->noise, read_densities, histogram,
                          (gdouble)histogram->rounds_done);
    if (histogram->time > 0)
        guess_rounds(histogram);
    histogram->fraction =
        histogram->rounds_done == histogram->rounds
            ? 1
            : from + (1 - from) * (gdouble)rounds /
                         (gdouble)(histogram->rounds - histogram->rounds_done + rounds);
    return TRUE;
}

gdouble fractal_histogram_get_fraction(const FractalHistogram *histogram)
{
    return histogram->fraction;
}

const FractalNoise *fractal_histogram_get_noise(const FractalHistogram *histogram)
{
    return histogram->noise;
}

/* A view that the draws would all but miss is filled from a wider window. */
static gboolean learn(FractalHistogram *histogram, const FractalJob *job, gdouble time,
                      GError **error)
{
    const gdouble learning = MIN(
        LEARNING_SHARE * time, histogram->is_hurried ? HURRIED_LEARNING_TIME : MOST_LEARNING_TIME);
    const FractalJob again = fractal_job_part(job, 1, 1);
    FractalImportance *importance = &histogram->importance;

    if (!fractal_importance_learn(importance, job, &histogram->orbits, &histogram->plot, learning,
                                  error))
        return FALSE;

    const gdouble hits = importance->hit_rate * MAX(time, LEAST_TIME);
    if (hits == 0 || hits >= FEWEST_HITS || histogram->plot.reach > SMALL_REACH)
        return TRUE;
    fractal_importance_clear(importance);
    importance->doublings = (gint)ceil(log2(WIDENED_HITS / hits) / 2);
    return fractal_importance_learn(importance, &again, &histogram->orbits, &histogram->plot,
                                    learning, error);
}

static gboolean plan(FractalHistogram *histogram, const FractalJob *job,
                     const FractalDensitySettings *settings, GError **error)
{
    const gdouble given = settings->samples > 0 ? (gdouble)settings->samples : NAN;
    const gdouble time = CLAMP(TIME_PER_PIXEL * (gdouble)histogram->area, LEAST_TIME, MOST_TIME) *
                         (settings->has_channels ? CHANNELS_TIME : 1);
    const FractalImportance *importance = &histogram->importance;

    /* Before the trials, a draw's cost can only be guessed. */
    if (!learn(histogram, job, isnan(given) ? time : 150 * given, error))
        return FALSE;

    const gdouble cost = importance->cost;
    const gdouble draws = ceil(isnan(given) ? time / cost : given / (1 + importance->steps));
    histogram->time = isnan(given) ? time : 0;
    histogram->rounds = (guint64)MIN(MAX(ceil(draws * cost / ROUND_TIME), 2), ceil(draws / 1024));
    histogram->round = (FractalRound){
        /* The trials had seed 0. */
        .seed = 1 + (guint64)settings->seed,
        .draws = (guint64)round(draws / (gdouble)histogram->rounds),
        .batch_size = (guint64)CLAMP(BATCH_TIME / importance->draw_cost, 2048, MOST_BATCH_SIZE),
    };
    histogram->tasks = fractal_round_count_batches(&histogram->round);
    if (importance->steps > 0)
        histogram->tasks =
            (guint64)CLAMP(round((gdouble)histogram->round.draws * cost / CHAIN_TASK_TIME), 1,
                           (gdouble)histogram->tasks);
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
    histogram->is_hurried = hurried;
    histogram->deposited = g_array_new(FALSE, TRUE, sizeof(guint64));
    histogram->chain_times = g_array_new(FALSE, TRUE, sizeof(gdouble));
    histogram->noise =
        fractal_noise_new(request->width, request->height, histogram->orbits.channels);
    histogram->area = (gsize)request->width * (gsize)request->height;
    histogram->shells = fractal_counters_new(histogram->area * histogram->orbits.channels, error);
    histogram->plot = fractal_orbits_plot_for(&histogram->orbits, &settings->plane.view,
                                              request->width, request->height);
    if (!histogram->shells || !plan(histogram, job, settings, error))
        return NULL;
    return g_steal_pointer(&histogram);
}

void fractal_histogram_free(FractalHistogram *histogram)
{
    fractal_importance_clear(&histogram->importance);
    g_clear_pointer(&histogram->shells, fractal_counters_free);
    g_clear_pointer(&histogram->deposited, g_array_unref);
    g_clear_pointer(&histogram->chain_times, g_array_unref);
    g_clear_pointer(&histogram->noise, fractal_noise_free);
    g_free(histogram);
}

guint fractal_histogram_get_channels(const FractalHistogram *histogram)
{
    return histogram->orbits.channels;
}

static gdouble sum_channel(const FractalHistogram *histogram, guint channel, gsize pixel)
{
    const guint last =
        fractal_orbits_get_shell(&histogram->orbits, histogram->orbits.limits[channel] - 1);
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
    const gdouble draws = (gdouble)(histogram->rounds_done * histogram->round.draws);
    /* A mirrored point counts half on each side. */
    const gdouble scale = ldexp(histogram->importance.unit, -2 * histogram->importance.doublings) /
                          MAX(draws, 1) / (plot->mirroring == FRACTAL_MIRROR_NONE ? 1 : 2);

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
