/* Learns the importance map. Each trial draws from the map so far, revises the estimates of the
 * cells that it drew from, and splits the cells that get many draws. */
#include "density/trials.h"

#include "density/preimages.h"

#include <math.h>

#define FIRST_SIDE 0.125
#define MOST_CELLS (1 << 18)
#define TRIAL_BATCH 4096
#define FIRST_DRAWS (4 * TRIAL_BATCH)
#define MOST_DRAWS (256 * TRIAL_BATCH)
/* Trials on the view itself, after those on wider windows that lead the way to it. */
#define FINAL_TRIALS 8
/* The first trial takes orbits that are this short, and each next one, twice as long. */
#define FIRST_SHORTEST 50
/* A cell is split if it can expect this many draws in a trial. Its estimates then count in each
 * quarter as that quarter's share of them; or less, in a view that is not zoomed. */
#define DRAWS_TO_SPLIT 48.0f
/* A cell is taken to have at least this share of what its neighbour has, along their edge. */
#define SPILL 0.3f
/* An orbit with more hits than this is coming back to the window, not wandering through. */
#define RETURNING_HITS 3

/* Sums over a cell's draws in one trial. */
typedef struct {
    guint64 draws, points, squares, hits, cost;
    gboolean has_returns;
} Tally;

typedef struct {
    FractalImportance *importance;
    FractalOrbits orbits;
    FractalPlot window;
    FractalRound round;
    GCancellable *cancellable;
    Tally *tallies; /* for each cell */
} Trial;

/* What became of each draw of a batch. */
typedef struct {
    guint32 cells[TRIAL_BATCH], points[TRIAL_BATCH], hits[TRIAL_BATCH];
    gfloat costs[TRIAL_BATCH];
    gsize size;
} Outcome;

static void try_batch(gpointer data, guint64 task, gpointer scratch, gpointer result)
{
    const Trial *trial = data;
    FractalBatch *batch = scratch;
    Outcome *outcome = result;

    fractal_importance_draw(trial->importance, &trial->round, task, batch, outcome->cells);
    fractal_orbits_find(&trial->orbits, batch, outcome->costs, trial->cancellable);
    fractal_orbits_count_hits(&trial->orbits, batch, &trial->window, outcome->hits,
                              trial->cancellable);
    memcpy(outcome->points, batch->lengths, batch->size * sizeof *batch->lengths);
    outcome->size = batch->size;
}

static gboolean tally_batch(gpointer data, G_GNUC_UNUSED guint64 task, gconstpointer result,
                            G_GNUC_UNUSED GError **error)
{
    const Trial *trial = data;
    const Outcome *outcome = result;

    for (gsize i = 0; i < outcome->size; i++) {
        Tally *tally = &trial->tallies[outcome->cells[i]];

        tally->draws++;
        tally->points += outcome->points[i];
        tally->squares += (guint64)MIN(outcome->points[i], 1 << 20) * outcome->points[i];
        tally->hits += outcome->hits[i];
        tally->has_returns |= outcome->hits[i] > RETURNING_HITS;
        tally->cost += (guint64)outcome->costs[i];
    }
    return TRUE;
}

/* The mean of a trial's sum and of an earlier estimate, which counts as the cell's evidence. */
static gfloat blend(const FractalCell *cell, const Tally *tally, guint64 sum, gdouble estimate)
{
    return (gfloat)(((gdouble)sum + cell->evidence * estimate) /
                    ((gdouble)tally->draws + cell->evidence));
}

/* Blends the tallies into the cells' estimates. Those of hits may be for a wider window, so they
 * are first scaled to agree with the trial in total. */
static void revise(GArray *cells, const Tally *tallies, gdouble reach)
{
    gdouble expected = 1, seen = 1;

    for (gsize i = 0; i < cells->len; i++) {
        expected += (gdouble)tallies[i].draws * fractal_cell_at(cells, i)->hits;
        seen += (gdouble)tallies[i].hits;
    }
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        const Tally *tally = &tallies[i];

        cell->points = blend(cell, tally, tally->points, cell->points);
        cell->squares = blend(cell, tally, tally->squares, cell->squares);
        cell->hits = blend(cell, tally, tally->hits, cell->hits * seen / expected);
        cell->hope = blend(cell, tally, tally->hits, cell->hope * seen / expected);
        cell->cost = blend(cell, tally, tally->cost, cell->cost);
        /* Quarters inherit this, so a cell that is larger than the window must not have it. */
        cell->is_in_copy |=
            tally->has_returns && reach < FRACTAL_DEEP_REACH && cell->side * cell->side < reach;
        cell->evidence += (gfloat)tally->draws;
    }
}

/* A rich part of the set may reach a little way into a large cell, where trials miss it. An orbit
 * from there would weigh so much that it showed by itself. */
static void spill(GArray *cells)
{
    static const gdouble sides[][2] = {{-0.5, 0.5}, {1.5, 0.5}, {0.5, -0.5}, {0.5, 1.5}};
    g_autoptr(GArray) old = g_array_copy(cells);

    for (gsize i = 0; i < cells->len * G_N_ELEMENTS(sides); i++) {
        const FractalCell *cell = fractal_cell_at(old, i / G_N_ELEMENTS(sides));
        const gdouble *way = sides[i % G_N_ELEMENTS(sides)];
        FractalCell *next = fractal_cells_find(cells, cell->re + way[0] * cell->side,
                                               cell->im + way[1] * cell->side);

        if (!next || next->side < cell->side)
            continue;

        const gfloat share = SPILL * (gfloat)(cell->side / next->side);
        next->hope = MAX(next->hope, share * cell->hope);
        next->points = MAX(next->points, share * cell->points);
        next->squares = MAX(next->squares, share * cell->squares);
    }
}

/* Quarters the cells that have at least that chance. */
static void split(FractalImportance *importance, gdouble least, gfloat prior)
{
    g_autoptr(GArray) old = importance->cells;

    importance->cells = g_array_sized_new(FALSE, FALSE, sizeof(FractalCell), old->len);
    for (gsize i = 0; i < old->len; i++) {
        const FractalCell *cell = fractal_cell_at(old, i);
        const gdouble chance = cell->end - (i > 0 ? cell[-1].end : 0);
        const gboolean is_split =
            chance >= least && cell->side > FRACTAL_SMALLEST_CELL && old->len < MOST_CELLS;

        if (!is_split)
            g_array_append_vals(importance->cells, cell, 1);
        for (guint k = 0; is_split && k < 4; k++) {
            FractalCell part = fractal_cell_get_quarter(*cell, k);

            part.evidence = prior;
            g_array_append_val(importance->cells, part);
        }
    }
}

static void start_uniform(FractalImportance *importance, gboolean upper_half)
{
    const FractalCell square = {-2, -2, 4, .points = 1, .hits = 1, .cost = 1, .hope = 1};

    importance->cells = g_array_append_val(g_array_new(FALSE, FALSE, sizeof square), square);
    while (fractal_cell_at(importance->cells, 0)->side > FIRST_SIDE)
        split(importance, 0, 1);
    if (upper_half)
        g_array_remove_range(importance->cells, 0, importance->cells->len / 2);
}

static gboolean run_trial(Trial *trial, const FractalJob *job, GError **error)
{
    GArray *cells = trial->importance->cells;
    g_autofree Tally *tallies = g_new0(Tally, cells->len);
    const FractalTasks tasks = {.count = fractal_round_count_batches(&trial->round),
                                .scratch_size = sizeof(FractalBatch),
                                .result_size = sizeof(Outcome),
                                .work = try_batch,
                                .collect = tally_batch,
                                .data = trial};

    trial->tallies = tallies;
    if (!fractal_job_run(job, &tasks, error))
        return FALSE;
    revise(cells, tallies, trial->window.reach);
    return TRUE;
}

/* Long orbits are rare, but begin near shorter ones. These are that many halvings shorter. */
static FractalOrbits shorten(FractalOrbits orbits, gint halvings)
{
    if (halvings > 0) {
        orbits.shortest >>= halvings;
        orbits.iteration.limit = (guint32)MIN(orbits.iteration.limit, 8.0 * orbits.shortest);
    }
    return orbits;
}

gboolean fractal_importance_learn(FractalImportance *importance, const FractalJob *job,
                                  const FractalOrbits *orbits, const FractalPlot *plot,
                                  gdouble nanoseconds, GError **error)
{
    const FractalPlot window = fractal_plot_widen(*plot, importance->doublings);
    const gint wider = (gint)MAX(0, log2(fractal_plot_get_resolution(&window)) / 2 - 1);
    const gint shorter =
        orbits->anti ? 0 : (gint)MAX(0, ceil(log2((gdouble)orbits->shortest / FIRST_SHORTEST)));
    const gboolean is_zoomed = wider > 0;
    const gint trials = 1 + MAX(wider, shorter) + (is_zoomed ? FINAL_TRIALS : FINAL_TRIALS / 2);
    Trial trial = {importance, .round = {.draws = FIRST_DRAWS, .batch_size = TRIAL_BATCH},
                   .cancellable = job->cancellable};

    importance->is_deep = window.reach < FRACTAL_DEEP_REACH;
    start_uniform(importance, orbits->symmetric);
    for (gint i = 0; i < trials; i++) {
        const FractalJob part = fractal_job_part(job, (gdouble)i / trials, (i + 1.0) / trials);

        trial.window = fractal_plot_widen(*plot, importance->doublings + MAX(0, wider - i));
        trial.orbits = shorten(*orbits, shorter - i);
        fractal_importance_assign_chances(importance);
        if (!run_trial(&trial, &part, error))
            return FALSE;
        if (is_zoomed)
            spill(importance->cells);
        fractal_importance_assign_chances(importance);
        trial.round.round++;
        trial.round.draws =
            (guint64)CLAMP(nanoseconds / trials / importance->cost, TRIAL_BATCH, MOST_DRAWS);
        split(importance, DRAWS_TO_SPLIT / (gdouble)trial.round.draws,
              DRAWS_TO_SPLIT / (is_zoomed ? 4.0f : 16.0f));
        if (i + 1 == wider && importance->is_deep && importance->doublings == 0 &&
            plot->warp.norm == 0)
            fractal_importance_add_preimages(importance, orbits, plot);
    }
    if (is_zoomed)
        fractal_importance_choose_spread(importance, orbits);
    else
        fractal_importance_assign_chances(importance);
    return TRUE;
}
