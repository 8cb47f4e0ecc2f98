#include "density/trials.h"

#include "density/preimages.h"

#include <math.h>

#define FIRST_SIDE 0.125
#define FIRST_DRAWS 16384
#define MOST_DRAWS (1 << 20)
#define DEAR_DRAW 1000
/* Hits in a window that is so much wider show the rare ones in view that a trial would miss. */
#define NEAR_DOUBLINGS 2
/* A view of much of the set is easy to learn, and needs no chains. */
#define WHOLE_SHARE 0.6
/* A cell is taken to have at least this share of what its neighbour has, along their edge. */
#define SPILL 0.3f
/* In a view that is so deep, what lights it may be too small for plain trials. */
#define DEEP_DOUBLINGS 5
#define MOST_CELLS (1 << 18)
#define TRIAL_BATCH 4096
/* Trials on the view itself, after those on wider windows that lead the way to it. */
#define FINAL_TRIALS 8
/* What a cell's estimates count for in each of its quarters, in draws. */
#define PRIOR_DRAWS 16
#define DRAWS_TO_SPLIT 48
/* The first trial takes orbits that are this short, and each next one, twice as long. */
#define FIRST_SHORTEST 50

typedef struct {
    guint64 draws, points, squares, hits, near, cost;
} Tally;

typedef struct {
    FractalImportance *importance;
    const FractalOrbits *orbits;
    GCancellable *cancellable;
    FractalPlot window, wider;
    FractalRound round;
    Tally *tallies; /* for each cell */
} Trial;

typedef struct {
    guint32 cells[TRIAL_BATCH], points[TRIAL_BATCH], hits[TRIAL_BATCH], near[TRIAL_BATCH];
    gfloat costs[TRIAL_BATCH];
    gsize size;
} Outcome;

/* A wider window that holds most of the set tells nothing new. */
static gboolean looks_wider(const Trial *trial)
{
    return trial->wider.reach < 4;
}

static void try_batch(gpointer data, guint64 task, gpointer scratch, gpointer result)
{
    const Trial *trial = data;
    FractalBatch *batch = scratch;
    Outcome *outcome = result;

    fractal_importance_draw(trial->importance, &trial->round, task, batch, outcome->cells);
    fractal_orbits_find(trial->orbits, batch, outcome->costs, trial->cancellable);
    fractal_orbits_count_hits(trial->orbits, batch, &trial->window, outcome->hits,
                              trial->cancellable);
    if (looks_wider(trial))
        fractal_orbits_count_hits(trial->orbits, batch, &trial->wider, outcome->near,
                                  trial->cancellable);
    else
        memcpy(outcome->near, outcome->hits, sizeof outcome->hits);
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
        tally->near += outcome->near[i];
        tally->cost += (guint64)outcome->costs[i];
    }
    return TRUE;
}

/* Blends the tallies into each cell's estimates. The earlier ones may be for a wider window. */
static void revise(FractalImportance *importance, const Tally *tallies)
{
    GArray *cells = importance->cells;
    gdouble expected = 0, seen = 0;

    for (gsize i = 0; i < cells->len; i++) {
        expected += (gdouble)tallies[i].draws * fractal_cell_at(cells, i)->hits;
        seen += (gdouble)tallies[i].hits;
    }

    const gdouble rescale = (seen + 1) / (expected + 1);
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        const Tally *tally = &tallies[i];
        const gdouble prior = cell->evidence, draws = (gdouble)tally->draws + prior;

        cell->points = (gfloat)(((gdouble)tally->points + prior * cell->points) / draws);
        cell->squares = (gfloat)(((gdouble)tally->squares + prior * cell->squares) / draws);
        cell->hits = (gfloat)(((gdouble)tally->hits + prior * rescale * cell->hits) / draws);
        cell->near = (gfloat)(((gdouble)tally->near + prior * rescale * cell->near) / draws);
        cell->cost = (gfloat)(((gdouble)tally->cost + prior * cell->cost) / draws);
        cell->evidence = (gfloat)draws;
    }
}

/* Cells are in the order of this: the first ones row by row, and quarters in the same way. */
static guint64 find_order(gdouble re, gdouble im)
{
    const guint64 x = (guint64)((re + 2) / FRACTAL_SMALLEST_CELL),
                  y = (guint64)((im + 2) / FRACTAL_SMALLEST_CELL);
    const guint64 across = (guint64)(FIRST_SIDE / FRACTAL_SMALLEST_CELL);
    guint64 order = y / across * (guint64)(4 / FIRST_SIDE) + x / across;

    for (guint64 bit = across / 2; bit > 0; bit /= 2)
        order = 4 * order + (y & bit ? 2 : 0) + (x & bit ? 1 : 0);
    return order;
}

/* Or NULL. */
static FractalCell *find_cell_at(const GArray *cells, const guint64 *orders, gdouble re, gdouble im)
{
    if (fabs(re) >= 2 || im >= 2 || im < fractal_cell_at(cells, 0)->im)
        return NULL;

    const guint64 order = find_order(re, im);
    gsize low = 0;
    for (gsize size = cells->len; size > 1; size -= size / 2)
        low += orders[low + size / 2] <= order ? size / 2 : 0;
    return fractal_cell_at(cells, low);
}

/* A rich part of the set may reach a little way into a large cell, where trials miss it. An orbit
 * from there would weigh so much that it showed by itself. */
static void spill(GArray *cells)
{
    static const gdouble sides[][2] = {{-0.5, 0.5}, {1.5, 0.5}, {0.5, -0.5}, {0.5, 1.5}};
    g_autoptr(GArray) old = g_array_copy(cells);
    g_autofree guint64 *orders = g_new(guint64, cells->len);

    for (gsize i = 0; i < cells->len; i++)
        orders[i] = find_order(fractal_cell_at(cells, i)->re, fractal_cell_at(cells, i)->im);
    for (gsize i = 0; i < cells->len * G_N_ELEMENTS(sides); i++) {
        const FractalCell *cell = fractal_cell_at(old, i / G_N_ELEMENTS(sides));
        const gdouble *way = sides[i % G_N_ELEMENTS(sides)];
        FractalCell *next = find_cell_at(cells, orders, cell->re + way[0] * cell->side,
                                         cell->im + way[1] * cell->side);

        if (!next || next->side < cell->side)
            continue;

        const gfloat share = SPILL * (gfloat)(cell->side / next->side);
        next->near = MAX(next->near, share * cell->near);
        next->points = MAX(next->points, share * cell->points);
        next->squares = MAX(next->squares, share * cell->squares);
    }
}

/* Quarters the cells that will get enough draws to tell their quarters apart. */
static void split(FractalImportance *importance, guint64 draws, gfloat prior)
{
    g_autoptr(GArray) old = importance->cells;

    importance->cells = g_array_sized_new(FALSE, FALSE, sizeof(FractalCell), old->len);
    for (gsize i = 0; i < old->len; i++) {
        const FractalCell *cell = fractal_cell_at(old, i);
        const gdouble chance = cell->end - (i > 0 ? cell[-1].end : 0);
        const gboolean is_split = chance * (gdouble)draws >= DRAWS_TO_SPLIT &&
                                  cell->side > FRACTAL_SMALLEST_CELL && old->len < MOST_CELLS;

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
    const guint across = (guint)(4 / FIRST_SIDE);

    importance->cells = g_array_new(FALSE, FALSE, sizeof(FractalCell));
    for (guint row = upper_half ? across / 2 : 0; row < across; row++) {
        for (guint column = 0; column < across; column++) {
            const FractalCell cell = {column * FIRST_SIDE - 2,
                                      row * FIRST_SIDE - 2,
                                      FIRST_SIDE,
                                      .points = 1,
                                      .hits = 1,
                                      .cost = 1,

                                      .near = 1,

                                      .evidence = 1};
            g_array_append_val(importance->cells, cell);
        }
    }
}

/* So many doublings wider than the last one, and with orbits that are so many halvings shorter. */
static gboolean run_trial(Trial *trial, const FractalJob *job, const FractalPlot *plot, gint wider,
                          gint shorter, GError **error)
{
    FractalImportance *importance = trial->importance;
    FractalOrbits orbits = *trial->orbits;
    g_autofree Tally *tallies = g_new0(Tally, importance->cells->len);
    Trial own = {importance,
                 &orbits,
                 job->cancellable,
                 fractal_plot_widen(*plot, importance->doublings + wider),
                 fractal_plot_widen(*plot, importance->doublings + wider + NEAR_DOUBLINGS),
                 trial->round,
                 tallies};
    const FractalTasks tasks = {fractal_round_count_batches(&own.round),
                                sizeof(FractalBatch),
                                sizeof(Outcome),
                                try_batch,
                                tally_batch,
                                &own,
                                0};

    orbits.shortest >>= shorter;
    if (shorter > 0)
        orbits.iteration.limit = (guint32)MIN(orbits.iteration.limit, 8.0 * orbits.shortest);
    if (!fractal_job_run(job, &tasks, error))
        return FALSE;
    revise(importance, tallies);
    if (looks_wider(&own))
        spill(importance->cells);
    fractal_importance_assign_chances(importance);
    return TRUE;
}

gboolean fractal_importance_learn(FractalImportance *importance, const FractalJob *job,
                                  const FractalOrbits *orbits, const FractalPlot *plot,
                                  gdouble nanoseconds, GError **error)
{
    const FractalPlot view = fractal_plot_widen(*plot, importance->doublings);
    const gdouble area =
        1 / fabs(view.matrix[0][0] * view.matrix[1][1] - view.matrix[0][1] * view.matrix[1][0]);
    const gint wider = (gint)MAX(0, -log2(area) / 2 - 1);
    const gint shorter =
        orbits->anti ? 0 : (gint)MAX(0, ceil(log2((gdouble)orbits->shortest / FIRST_SHORTEST)));
    const gint trials = 1 + MAX(wider, shorter) + (wider > 0 ? FINAL_TRIALS : FINAL_TRIALS / 2);
    const gdouble time = nanoseconds / trials * (wider > 0 ? 1 : WHOLE_SHARE);
    Trial trial = {importance, orbits, .round = {.draws = FIRST_DRAWS, .batch_size = TRIAL_BATCH}};

    importance->is_deep = wider >= DEEP_DOUBLINGS;
    start_uniform(importance, orbits->symmetric);
    fractal_importance_assign_chances(importance);
    for (gint i = 0; i < trials; i++) {
        const FractalJob part = fractal_job_part(job, (gdouble)i / trials, (i + 1.0) / trials);

        if (!run_trial(&trial, &part, plot, MAX(0, wider - i), MAX(0, shorter - i), error))
            return FALSE;

        const gdouble least = importance->cost > DEAR_DRAW ? TRIAL_BATCH : FIRST_DRAWS;
        trial.round.round++;
        trial.round.draws = (guint64)CLAMP(time / importance->cost, least, MOST_DRAWS);
        split(importance, trial.round.draws, wider > 0 ? PRIOR_DRAWS : PRIOR_DRAWS / 4.0f);
        if (i + 1 == wider && importance->is_deep && importance->doublings == 0 &&
            plot->warp.norm == 0)
            fractal_importance_add_preimages(importance, orbits, plot);
        fractal_importance_assign_chances(importance);
    }
    if (wider > 0)
        fractal_importance_choose_spread(importance, orbits);
    return TRUE;
}
