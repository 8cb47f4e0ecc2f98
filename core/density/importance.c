#include "density/importance.h"

#include "base/random.h"

#include <math.h>

/* This share of the draws is uniform, for the orbits that the trials missed. */
#define UNIFORM_SHARE 0.3
/* The time of the focus, against that of all other draws. */
#define FOCUS 0.4
/* And that which all cells share alike. */
#define EVEN_SHARE 0.5
#define LEAST_WEIGHT 16
#define MOST_WEIGHT 0x1p50
#define HIT_COST 2.5f
/* Chains get so many times the time of the draws that start them, which are thinned out for that.
 */
#define CHAIN_SHARE 6
#define MOST_THINNING 0.3
#define LEAST_THINNING 1e-4
/* How much more a step of a chain varies than a fresh draw, since some moves are refused. */
#define STEP_VARIANCE 2.0
/* A cell is spread if a hit costs this share of a chain's step, or more. */
#define EAGERNESS 0.5
#define RETURNING_HITS 3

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
    gdouble hits = 0, near = G_MINFLOAT, points = G_MINFLOAT;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        hits += cell->side * cell->side * cell->hits;
        near += cell->side * cell->side * cell->near;
        points += cell->side * cell->side * cell->points;
    }
    return (Share){hits / points, hits / near, 1};
}

/* A hit comes about halfway along its orbit, and long orbits have more of them. */
static guint32 find_usual_step(const FractalCell *cell)
{
    return (guint32)(cell->squares / MAX(cell->points, G_MINFLOAT) / 2);
}

static gdouble get_area(const FractalCell *cell)
{
    return cell->side * cell->side;
}

static gdouble get_cost(const FractalCell *cell)
{
    return cell->cost + HIT_COST * cell->hits;
}

static gdouble find_thinning(const FractalCell *cell, Share share)
{
    return cell->is_spread ? share.thinning : 1;
}

/* Noise for time spent is least when an area is drawn from at this rate. */
static gdouble merit(const FractalCell *cell, Share share)
{
    /* Long orbits wander, and any may cross the view. Left to the uniform share, those that did
     * would weigh so much that they showed as bright specks. */
    const gdouble worth = cell->hits + 2 * share.near * cell->near + share.hits * cell->points;

    return sqrt(worth / get_cost(cell)) * find_thinning(cell, share);
}

/* By merit alone, the tiny copy of the set that lights a deep view would get next to no draws. So
 * some time goes to each area in proportion to its light. */
static gdouble focus(const FractalCell *cell, Share share)
{
    return (cell->hits + share.near * cell->near) / get_cost(cell) * find_thinning(cell, share);
}

/* What is added to each merit: a base, so many times the focus, and so much time for each cell.
 * Without that, a small one that the trials misjudged would leave a blot. */
typedef struct {
    gdouble base, focus, time;
} Mix;

static Mix find_mix(const FractalImportance *importance, Share share)
{
    gdouble area = 0, mean = 0, time = 0, focus_time = DBL_MIN;

    for (gsize i = 0; i < importance->cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(importance->cells, i);
        const gdouble rate = merit(cell, share);

        area += get_area(cell);
        mean += get_area(cell) * rate;
        time += get_area(cell) * rate * get_cost(cell);
        focus_time += get_area(cell) * focus(cell, share) * get_cost(cell);
    }
    return (Mix){MAX(UNIFORM_SHARE * mean / area, G_MINFLOAT),
                 importance->is_deep ? MIN(FOCUS * time / focus_time, 1e100) : 0,
                 importance->is_deep ? EVEN_SHARE * time / importance->cells->len : 0};
}

static gdouble find_rate(const FractalCell *cell, Share share, Mix mix)
{
    return merit(cell, share) + mix.base + mix.focus * focus(cell, share) +
           mix.time / (get_area(cell) * get_cost(cell));
}

static gdouble merit_of_step(guint32 n)
{
    return sqrt(STEP_VARIANCE / fractal_importance_cost_step(n));
}

gdouble fractal_importance_weigh_step(const FractalImportance *importance, guint32 n)
{
    return importance->scale / merit_of_step(n);
}

/* Returns the time of the chains, against that of the draws that start them. */
static gdouble assign_thinned(FractalImportance *importance, Share share)
{
    GArray *cells = importance->cells;
    const Mix mix = find_mix(importance, share);
    gdouble area = 0, best = 0, total = 0, cost = 0, chain_cost = 0, start_cost = DBL_MIN,
            steps = 0, points = 0;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);
        const gdouble rate = find_rate(cell, share, mix);

        area += get_area(cell);
        best = MAX(best, MAX(rate, cell->is_spread ? merit_of_step(0) : 0));
    }
    importance->scale = LEAST_WEIGHT * best;
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        /* Weights are whole numbers, so that their sums do not depend on the order. */
        const gdouble weight =
            CLAMP(round(importance->scale / find_rate(cell, share, mix)), 1, MOST_WEIGHT);
        const gdouble chance = get_area(cell) / weight;
        const guint32 n = find_usual_step(cell);
        const gdouble own_steps = cell->is_spread ? MAX(cell->hits, G_MINFLOAT) * weight /
                                                        fractal_importance_weigh_step(importance, n)
                                                  : 0;

        cell->weight = (guint64)weight;
        cell->end = total += chance;
        cost += chance * get_cost(cell);
        points += chance * cell->points;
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
    importance->hit_rate = share.hits * points / cost;
    return chain_cost / start_cost;
}

void fractal_importance_assign_chances(FractalImportance *importance)
{
    assign_thinned(importance, find_share_in_view(importance->cells));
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
        const gdouble ratio = assign_thinned(importance, share);

        share.thinning = CLAMP(share.thinning * ratio / CHAIN_SHARE, LEAST_THINNING, MOST_THINNING);
    }
}

void fractal_importance_clear(FractalImportance *importance)
{
    g_clear_pointer(&importance->cells, g_array_unref);
}

gboolean fractal_importance_has_returns(const FractalImportance *importance)
{
    for (gsize i = 0; i < importance->cells->len; i++)
        if (fractal_cell_at(importance->cells, i)->hits > RETURNING_HITS)
            return TRUE;
    return FALSE;
}
