/* Runs the tasks of a block: each draws its batches, plots them, and runs its chains. */
#include "density/block.h"

#include "density/chains.h"

#define ALL_POINTS G_MAXUINT64

typedef struct FractalTaskState {
    /* How many of the task's hits are in the histogram. A task always deposits the same hits in the
     * same order, so a cancelled one can resume. */
    guint64 deposited;
    gdouble chain_time;
} TaskState;

typedef struct {
    FractalBatch batch;
    guint32 cells[FRACTAL_BATCH];
    guint64 weights[FRACTAL_BATCH];
    gsize shells[FRACTAL_BATCH]; /* where the plane of each orbit's shell starts */
    const FractalTarget *target;
    FractalPlot plot;
    FractalBacklog backlog;
    guint64 seen, deposited; /* the task's points: in this attempt, and in earlier ones */
} Scratch;

typedef struct {
    const FractalDrawBlock *block;
    guint64 first, end; /* its tasks, counted from the picture's first */
    GCancellable *cancellable;
} Run;

/* Adds hits to their orbits' planes, skipping those of an earlier attempt. A random half of them
 * are offset by the stride, which puts them in the histogram's second half. */
static inline void add_hits(Scratch *scratch, const gdouble *pixels, const gdouble *points, gsize n,
                            gsize stride)
{
    FractalCounters *counters = scratch->target->histogram->counts;
    guint64 *copy = scratch->backlog.copy;
    const guint64 seen = scratch->seen;

    scratch->seen += n;
    for (gsize i = MIN(n, scratch->deposited - MIN(seen, scratch->deposited)); i < n; i++) {
        const gssize point = (gssize)points[i];
        const gsize index = scratch->shells[point] + (gsize)(gssize)pixels[i] +
                            stride * (fractal_hash(seen + i) & 1);

        if (copy)
            fractal_sum_add(&copy[index], scratch->weights[point]);
        else
            fractal_counters_add(counters, &scratch->backlog, index, scratch->weights[point]);
    }
}

static void deposit(gpointer scratch, const gdouble *pixels, const gdouble *points, gsize n)
{
    add_hits(scratch, pixels, points, n, 0);
}

static void deposit_in_halves(gpointer data, const gdouble *pixels, const gdouble *points, gsize n)
{
    Scratch *scratch = data;

    add_hits(scratch, pixels, points, n, scratch->target->histogram->counts->size / 2);
}

static gsize find_shell(const FractalTarget *target, guint32 length)
{
    return target->orbits.channels > 1
               ? target->histogram->area * fractal_orbits_get_shell(&target->orbits, length)
               : 0;
}

static void plot_shots(gpointer data, const FractalShots *shots, const FractalChainStep *steps)
{
    Scratch *scratch = data;
    const FractalTarget *target = scratch->target;

    for (gsize i = 0; i < shots->size; i++) {
        scratch->weights[i] = steps[i].weight;
        scratch->shells[i] = find_shell(target, steps[i].length) +
                             steps[i].half * (target->histogram->counts->size / 2);
    }
    scratch->plot.deposit = deposit;
    fractal_density_kernels(target->orbits.isa)->plot_shots(shots, &scratch->plot);
}

/* Draws and plots one batch. Hits from spread cells go to the chains, which are NULL if no cell is
 * spread. */
static void draw_batch(const Run *run, Scratch *scratch, const FractalImportance *importance,
                       const FractalRound *round, guint64 number, FractalChains *chains)
{
    const FractalOrbits *orbits = &scratch->target->orbits;
    FractalBatch *batch = &scratch->batch;

    fractal_importance_draw(importance, round, number, batch, scratch->cells);
    fractal_orbits_find(orbits, batch, NULL, run->cancellable);
    if (chains && !g_cancellable_is_cancelled(run->cancellable))
        fractal_chains_take(chains, batch, scratch->cells);
    for (gsize i = 0; i < batch->size; i++) {
        scratch->weights[i] = fractal_cell_at(importance->cells, scratch->cells[i])->weight;
        scratch->shells[i] = find_shell(scratch->target, batch->lengths[i]);
    }
    scratch->plot.deposit =
        run->block->plan->general.importance.steps > 0 ? deposit_in_halves : deposit;
    if (!g_cancellable_is_cancelled(run->cancellable))
        fractal_density_kernels(orbits->isa)
            ->plot(&orbits->iteration, batch, &scratch->plot, run->cancellable);
}

static guint64 count_tasks(const FractalPlan *plan)
{
    return plan->general.tasks + plan->direct.tasks;
}

/* Draws one task's batches. Returns the estimated time of its chains. */
static gdouble draw_task(const Run *run, guint64 task, Scratch *scratch)
{
    const FractalPlan *plan = run->block->plan;
    const FractalTarget *target = scratch->target;
    const guint64 place = task % count_tasks(plan);
    const gboolean is_direct = place >= plan->general.tasks;
    const FractalSource *source = is_direct ? &plan->direct : &plan->general;
    FractalRound round = source->round;
    g_autoptr(FractalChains) chains =
        source->importance.steps > 0
            ? fractal_chains_new(&source->importance, &target->orbits, &target->plot,
                                 fractal_hash(~round.seed) + task, run->cancellable)
            : NULL;

    round.round = task / count_tasks(plan);
    for (guint64 batch = place % source->tasks; batch < fractal_round_count_batches(&round);
         batch += source->tasks)
        draw_batch(run, scratch, &source->importance, &round, batch, chains);
    return chains ? fractal_chains_run(chains, &scratch->batch, plot_shots, scratch) : 0;
}

static void work(gpointer data, guint64 group, gpointer memory, G_GNUC_UNUSED gpointer result)
{
    const Run *run = data;
    const FractalDrawBlock *block = run->block;
    const guint64 task = fractal_part_get_task(block->part, run->first / block->part.count + group);
    TaskState *state = &block->states[group];
    Scratch *scratch = memory;

    if (state->deposited == ALL_POINTS || task < run->first || task >= run->end)
        return;
    scratch->target = block->target;
    scratch->plot = block->target->plot;
    scratch->plot.data = scratch;
    scratch->seen = 0;
    scratch->deposited = state->deposited;
    fractal_counters_open(block->target->histogram->counts, &scratch->backlog);
    state->chain_time = draw_task(run, task, scratch);
    fractal_counters_flush(block->target->histogram->counts, &scratch->backlog);
    state->deposited = g_cancellable_is_cancelled(run->cancellable)
                           ? MAX(state->deposited, scratch->seen)
                           : ALL_POINTS;
}

gboolean fractal_block_draw(FractalDrawBlock *block, const FractalJob *job, gdouble *time,
                            GError **error)
{
    const FractalPlan *plan = block->plan;
    FractalHistogram *histogram = block->target->histogram;
    Run run = {block, histogram->rounds * count_tasks(plan),
               (histogram->rounds + block->rounds) * count_tasks(plan), job->cancellable};
    const FractalTasks tasks = {.count = (run.end - 1) / block->part.count -
                                         run.first / block->part.count + 1,
                                .scratch_size = sizeof(Scratch),
                                .work = work,
                                .data = &run};

    if (!block->states)
        block->states = g_new0(TaskState, tasks.count);

    const gboolean is_drawn = fractal_job_run(job, &tasks, error);
    fractal_counters_gather(histogram->counts);
    if (!is_drawn)
        return FALSE;
    *time += (gdouble)block->rounds *
             ((gdouble)plan->general.round.draws * plan->general.importance.draw_cost +
              (gdouble)plan->direct.round.draws * plan->direct.importance.draw_cost);
    for (gsize i = 0; i < tasks.count; i++)
        *time += block->states[i].chain_time;
    histogram->rounds += block->rounds;
    fractal_block_clear(block);
    return TRUE;
}

void fractal_block_clear(FractalDrawBlock *block)
{
    g_clear_pointer(&block->states, g_free);
}
