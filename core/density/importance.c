#include "density/importance.h"

#include "base/random.h"

#include <math.h>

/* This share of the draws is uniform, for the orbits that the trials missed. */
#define UNIFORM_SHARE 0.3
#define LEAST_WEIGHT 16
#define MOST_WEIGHT 0x1p40
#define HIT_COST 2.5f
/* Chains get so many times the time of the draws that start them, which are thinned out for that.
 */
#define CHAIN_SHARE 6
#define MOST_THINNING 0.3
#define LEAST_THINNING 1e-4
/* How much more a step of a chain varies than a fresh draw, since some moves are refused. */
#define STEP_VARIANCE 2.0
#define SMOOTH_STEPS 40.0
/* A cell is spread if a hit costs this share of a chain's step, or more. */
#define EAGERNESS 0.5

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

/* What a point that is drawn anywhere gives the view, on average. */
typedef struct {
    gdouble hits;
    gdouble near;     /* and one in the wider window */
    gdouble thinning; /* of the draws from cells that are spread */
} Share;

static Share find_share_in_view(const GArray *cells)
{
    gdouble hits = 0, worth = 0, near = G_MINFLOAT, points = G_MINFLOAT;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        hits += cell->side * cell->side * cell->hits;
        worth += cell->side * cell->side * cell->worth;
        near += cell->side * cell->side * cell->near;
        points += cell->side * cell->side * cell->points;
    }
    return (Share){hits / points, worth / near, 1};
}

/* A hit comes about halfway along its orbit, and long orbits have more of them. */
static guint32 find_usual_step(const FractalCell *cell)
{
    return (guint32)(cell->squares / MAX(cell->points, G_MINFLOAT) / 2);
}

/* Noise for time spent is least when an area is drawn from at this rate. */
static gdouble merit(const FractalCell *cell, Share share)
{
    /* Long orbits wander, and any may cross the view. Left to the uniform share, those that did
     * would weigh so much that they showed as bright specks. */
    const gdouble worth = cell->worth + 2 * share.near * cell->near + share.hits * cell->promise;
    /* And chains do less for them: their hits come in crowds, and from layers with many folds. */
    const gdouble thinning = MIN(share.thinning * (1 + find_usual_step(cell) / SMOOTH_STEPS), 1);

    return sqrt(worth / (cell->cost + HIT_COST * cell->hits)) * (cell->is_spread ? thinning : 1);
}

static gdouble merit_of_step(gdouble worth, guint32 n)
{
    return sqrt(worth * STEP_VARIANCE / fractal_importance_cost_step(n));
}

gdouble fractal_importance_weigh_step(const FractalImportance *importance,
                                      const FractalOrbits *orbits, guint32 n)
{
    return importance->scale /
           merit_of_step(importance->worths[fractal_orbits_get_shell(orbits, n)], n);
}

/* Returns the time of the chains, against that of the draws that start them. */
static gdouble assign_thinned(FractalImportance *importance, const FractalOrbits *orbits,
                              Share share)
{
    GArray *cells = importance->cells;
    gdouble area = 0, mean = 0, best = 0, total = 0, cost = 0, chain_cost = 0, start_cost = DBL_MIN,
            steps = 0;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        area += cell->side * cell->side;
        mean += cell->side * cell->side * merit(cell, share);
        best = MAX(best, cell->is_spread ? merit_of_step(1, 0) : merit(cell, share));
    }

    const gdouble base = MAX(UNIFORM_SHARE * mean / area, G_MINFLOAT);
    importance->scale = LEAST_WEIGHT * (best + base);
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        /* Weights are whole numbers, so that their sums do not depend on the order. */
        const gdouble weight =
            CLAMP(round(importance->scale / (merit(cell, share) + base)), 1, MOST_WEIGHT);
        const gdouble chance = cell->side * cell->side / weight;
        const guint32 n = find_usual_step(cell);
        const gdouble own_steps = cell->is_spread
                                      ? MAX(cell->hits, G_MINFLOAT) * weight /
                                            fractal_importance_weigh_step(importance, orbits, n)
                                      : 0;

        cell->weight = (guint64)weight;
        cell->end = total += chance;
        cost += chance * (cell->cost + HIT_COST * cell->hits);
        chain_cost += chance * own_steps * fractal_importance_cost_step(n);
        start_cost += cell->is_spread ? chance * cell->cost : 0;
        steps += chance * own_steps;
    }
    for (gsize i = 0; i < cells->len; i++)
        fractal_cell_at(cells, i)->end /= total;
    importance->unit = total / area;
    importance->draw_cost = cost / total;
    importance->cost = (cost + chain_cost) / total;
    importance->steps = steps / total;
    return chain_cost / start_cost;
}

void fractal_importance_assign_chances(FractalImportance *importance, const FractalOrbits *orbits)
{
    assign_thinned(importance, orbits, find_share_in_view(importance->cells));
}

/* A cell is spread if that gives less noise for the time, which goes as the root of a hit's cost.
 */
void fractal_importance_choose_spread(FractalImportance *importance, const FractalOrbits *orbits)
{
    Share share = find_share_in_view(importance->cells);

    for (gsize i = 0; i < importance->cells->len; i++) {
        FractalCell *cell = fractal_cell_at(importance->cells, i);
        const gdouble hits = MAX(cell->hits, share.hits * cell->points / 2);

        cell->is_spread =
            importance->doublings > 0 ||
            (!orbits->iteration.may_return &&
             cell->cost > hits * EAGERNESS * fractal_importance_cost_step(find_usual_step(cell)));
    }
    share.thinning = MOST_THINNING;
    for (guint i = 0; i < 6; i++) {
        const gdouble ratio = assign_thinned(importance, orbits, share);

        share.thinning = CLAMP(share.thinning * ratio / CHAIN_SHARE, LEAST_THINNING, MOST_THINNING);
    }
}

void fractal_importance_clear(FractalImportance *importance)
{
    g_clear_pointer(&importance->cells, g_array_unref);
}
