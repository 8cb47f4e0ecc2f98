#include "density/importance.h"

#include "base/random.h"

#include <math.h>

#define FIRST_SIDE 0.125
#define SMALLEST_SIDE 0x1p-40
#define FIRST_DRAWS 16384
#define MOST_DRAWS (1 << 20)
#define MOST_CELLS (1 << 18)
#define TRIAL_BATCH 4096
/* Trials on the view itself, after those on wider windows that lead the way to it. */
#define FINAL_TRIALS 4
/* What a cell's estimates count for in each of its quarters, in draws. */
#define PRIOR_DRAWS 4
#define DRAWS_TO_SPLIT 48
/* This share of the draws is uniform, for the orbits that the trials missed. */
#define UNIFORM_SHARE 0.3
#define LEAST_WEIGHT 16
#define MOST_WEIGHT 0x1p40
#define HIT_COST 2.5f
#define LEAST_CHAINS 4
#define MOST_CHAINS 2000

guint64 fractal_round_count_batches(const FractalRound *round)
{
    return (round->draws + round->batch_size - 1) / round->batch_size;
}

static gsize find_cell(const GArray *cells, gdouble chance)
{
    gsize low = 0, high = cells->len - 1;

    while (low < high) {
        const gsize middle = (low + high) / 2;

        if (fractal_cell_at(cells, middle)->end <= chance)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void fractal_importance_draw(const FractalImportance *importance, const FractalRound *round,
                             guint64 number, FractalBatch *batch, guint32 *cells)
{
    const guint64 first = number * round->batch_size;
    const guint64 key = fractal_hash(fractal_hash(round->seed) + round->round);
    /* Evenly spaced chances, shifted at random, give each cell its due on average. */
    const gdouble shift = (gdouble)first + fractal_to_unit(key),
                  spacing = 1 / (gdouble)round->draws;
    gsize index = find_cell(importance->cells, shift * spacing);

    batch->size = MIN(round->batch_size, round->draws - first);
    for (gsize i = 0; i < batch->size; i++) {
        const guint64 bits = fractal_hash(key + first + i);

        while (index + 1 < importance->cells->len &&
               fractal_cell_at(importance->cells, index)->end <=
                   (shift + (gdouble)(gssize)i) * spacing)
            index++;

        const FractalCell *cell = fractal_cell_at(importance->cells, index);
        batch->re[i] = cell->re + cell->side * 0x1p-32 * ((gdouble)(guint32)bits + 0.5);
        batch->im[i] = cell->im + cell->side * 0x1p-32 * ((gdouble)(guint32)(bits >> 32) + 0.5);
        cells[i] = (guint32)index;
    }
}

/* Noise for time spent is least when an area is drawn from at this rate. */
static gdouble merit(const FractalCell *cell, gdouble share_in_view)
{
    /* Long orbits wander, and any may cross the view. Left to the uniform share, those that did
     * would weigh so much that they showed as bright specks. */
    const gdouble hits = cell->hits + share_in_view * cell->points;

    return sqrt(hits / (cell->cost + HIT_COST * cell->hits));
}

static gdouble find_share_in_view(const GArray *cells)
{
    gdouble hits = 0, points = G_MINFLOAT;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        hits += cell->side * cell->side * cell->hits;
        points += cell->side * cell->side * cell->points;
    }
    return hits / points;
}

static void assign_chances(FractalImportance *importance)
{
    GArray *cells = importance->cells;
    const gdouble share = find_share_in_view(cells);
    gdouble area = 0, mean = 0, best = 0, total = 0, cost = 0;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        area += cell->side * cell->side;
        mean += cell->side * cell->side * merit(cell, share);
        best = MAX(best, merit(cell, share));
    }

    const gdouble base = MAX(UNIFORM_SHARE * mean / area, G_MINFLOAT);
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        /* Weights are whole numbers, so that their sums do not depend on the order. */
        const gdouble weight =
            MIN(round(LEAST_WEIGHT * (best + base) / (merit(cell, share) + base)), MOST_WEIGHT);
        const gdouble chance = cell->side * cell->side / weight;

        cell->weight = (guint64)weight;
        cell->end = total += chance;
        cost += chance * (cell->cost + HIT_COST * cell->hits);
    }
    for (gsize i = 0; i < cells->len; i++)
        fractal_cell_at(cells, i)->end /= total;
    importance->unit = total / area;
    importance->cost = cost / total;
}

typedef struct {
    guint64 draws, points, hits, cost;
} Tally;

typedef struct {
    FractalImportance *importance;
    const FractalOrbits *orbits;
    GCancellable *cancellable;
    FractalPlot window;
    FractalRound round;
    Tally *tallies; /* for each cell */
} Trial;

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
    fractal_orbits_find(trial->orbits, batch, outcome->costs, trial->cancellable);
    fractal_orbits_count_hits(trial->orbits, batch, &trial->window, outcome->hits,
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
        tally->hits += outcome->hits[i];
        tally->cost += (guint64)outcome->costs[i];
    }
    return TRUE;
}

/* Blends the tallies into each cell's estimates. The earlier ones may be for a wider window. */
static void revise(GArray *cells, const Tally *tallies)
{
    gdouble expected = 0, seen = 0;

    for (gsize i = 0; i < cells->len; i++) {
        expected += (gdouble)tallies[i].draws * fractal_cell_at(cells, i)->hits;
        seen += (gdouble)tallies[i].hits;
    }

    const gdouble rescale = (seen + 1) / (expected + 1);
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        const gdouble prior = cell->evidence, draws = (gdouble)tallies[i].draws + prior;

        cell->points = (gfloat)(((gdouble)tallies[i].points + prior * cell->points) / draws);
        cell->hits = (gfloat)(((gdouble)tallies[i].hits + prior * rescale * cell->hits) / draws);
        cell->cost = (gfloat)(((gdouble)tallies[i].cost + prior * cell->cost) / draws);
        cell->evidence = (gfloat)draws;
    }
}

/* Quarters the cells that will get enough draws to tell their quarters apart. */
static void split(FractalImportance *importance, guint64 draws)
{
    g_autoptr(GArray) old = importance->cells;

    importance->cells = g_array_sized_new(FALSE, FALSE, sizeof(FractalCell), old->len);
    for (gsize i = 0; i < old->len; i++) {
        const FractalCell *cell = fractal_cell_at(old, i);
        const gdouble chance = cell->end - (i > 0 ? cell[-1].end : 0);
        const guint parts = chance * (gdouble)draws >= DRAWS_TO_SPLIT &&
                                    cell->side > SMALLEST_SIDE && old->len < MOST_CELLS
                                ? 2
                                : 1;

        for (guint k = 0; k < parts * parts; k++) {
            FractalCell part = *cell;

            part.side /= parts;
            part.evidence = parts > 1 ? PRIOR_DRAWS : cell->evidence;
            part.re += (k & 1) * part.side;
            part.im += (k >> 1) * part.side;
            g_array_append_val(importance->cells, part);
        }
    }
    assign_chances(importance);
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
                                      .evidence = 1};
            g_array_append_val(importance->cells, cell);
        }
    }
    assign_chances(importance);
}

/* Chains get about as much time as draws, which goes to the heaviest hits. Where most draws hit the
 * view, no cell is heavy enough. */
static void assign_chains(FractalImportance *importance)
{
    GArray *cells = importance->cells;
    const gdouble share = find_share_in_view(cells);
    gdouble energy = G_MINFLOAT, steps = 0;

    for (guint pass = 0; pass < 2; pass++) {
        for (gsize i = 0; i < cells->len; i++) {
            FractalCell *cell = fractal_cell_at(cells, i);
            const gdouble chance = cell->end - (i > 0 ? cell[-1].end : 0),
                          weight = (gdouble)cell->weight;
            const gdouble hits = MAX(cell->hits, share * cell->points / 2);
            const gdouble chains = MIN(weight / (energy * FRACTAL_CHAIN_STEPS), MOST_CHAINS);

            energy += pass == 0 ? chance * weight * hits : 0;
            cell->chains = pass == 1 && chains >= LEAST_CHAINS ? (guint32)chains : 1;
            steps +=
                cell->chains > 1 ? chance * MIN(hits, 1) * cell->chains * FRACTAL_CHAIN_STEPS : 0;
        }
    }
    importance->cost *= 1 + 2 * steps;
}

/* The view as one pixel, widened by a power of 2. */
static FractalPlot widen(FractalPlot plot, gint doublings)
{
    for (guint i = 0; i < 2; i++) {
        plot.matrix[0][i] = ldexp(plot.matrix[0][i] / plot.width, -doublings);
        plot.matrix[1][i] = ldexp(plot.matrix[1][i] / plot.height, -doublings);
    }
    plot.width = plot.height = 1;
    return plot;
}

gboolean fractal_importance_learn(FractalImportance *importance, const FractalJob *job,
                                  const FractalOrbits *orbits, const FractalPlot *plot,
                                  gdouble nanoseconds, GError **error)
{
    const FractalPlot view = widen(*plot, 0);
    const gdouble area =
        1 / fabs(view.matrix[0][0] * view.matrix[1][1] - view.matrix[0][1] * view.matrix[1][0]);
    const gint wider = (gint)MAX(0, -log2(area) / 2 - 1), trials = 1 + wider + FINAL_TRIALS;
    Trial trial = {importance, orbits, job->cancellable,
                   .round = {.draws = FIRST_DRAWS, .batch_size = TRIAL_BATCH}};

    start_uniform(importance, orbits->symmetric);
    for (gint i = 0; i < trials; i++) {
        const FractalJob part = fractal_job_part(job, (gdouble)i / trials, (i + 1.0) / trials);
        const FractalTasks tasks = {fractal_round_count_batches(&trial.round),
                                    sizeof(FractalBatch),
                                    sizeof(Outcome),
                                    try_batch,
                                    tally_batch,
                                    &trial};
        g_autofree Tally *tallies = trial.tallies = g_new0(Tally, importance->cells->len);

        trial.window = widen(*plot, MAX(0, wider - i));
        if (!fractal_job_run(&part, &tasks, error))
            return FALSE;
        revise(importance->cells, tallies);
        assign_chances(importance);
        trial.round.round++;
        trial.round.draws =
            (guint64)CLAMP(nanoseconds / trials / importance->cost, FIRST_DRAWS, MOST_DRAWS);
        split(importance, trial.round.draws);
    }
    assign_chains(importance);
    return TRUE;
}

void fractal_importance_clear(FractalImportance *importance)
{
    g_clear_pointer(&importance->cells, g_array_unref);
}
