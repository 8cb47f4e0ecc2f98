/* Turns the cells' estimates into chances and weights, and draws points by those chances. */
#include "density/importance.h"

#include "base/random.h"

#include <math.h>

/* The share that is left to chance: of hits that any point of any orbit might make, and of each
 * extra term of a Mix. Without it, what the trials missed would show as bright specks. */
#define BLIND_SHARE 0.3
#define LEAST_WEIGHT 16
#define MOST_WEIGHT 0x1p50
/* The nanoseconds that plotting a hit takes. */
#define HIT_COST 2.5f
/* Chains get this many times the time of the draws that start them, which are thinned to suit. */
#define CHAIN_SHARE 6
#define MOST_THINNING 0.3
#define LEAST_THINNING 1e-4
/* How much more a step of a chain varies than a fresh draw, since some moves are refused. */
#define STEP_VARIANCE 2.0
/* A cell is spread if a hit costs this share of a chain's step, or more. */
#define EAGERNESS 0.5
/* A cell is rich if a draw from it may hope for RICH_HITS, and its points hit RICH_CONTRAST times
 * as often as those of other orbits. */
#define RICH_HITS 1e-6
#define RICH_CONTRAST 1000

guint64 fractal_round_count_batches(const FractalRound *round)
{
    return (round->draws + round->batch_size - 1) / round->batch_size;
}

/* A coordinate of the square, in smallest cells from its edge. */
static guint32 to_grid(gdouble x)
{
    return (guint32)CLAMP((x + 2) / FRACTAL_SMALLEST_CELL, 0, G_MAXUINT32);
}

/* A binary search. Of two places, the axis with the highest bit that differs decides which comes
 * first in the tree (Chan's comparison for Z-order). */
FractalCell *fractal_cells_find(const GArray *cells, gdouble re, gdouble im)
{
    const guint32 x = to_grid(re), y = to_grid(im);
    FractalCell *cell = fractal_cell_at(cells, 0);

    for (gsize size = cells->len; size > 1; size -= size / 2) {
        const guint32 u = to_grid(cell[size / 2].re), v = to_grid(cell[size / 2].im);
        const gboolean is_by_x = (y ^ v) < (x ^ u) && (y ^ v) < (x ^ u ^ y ^ v);

        cell += (is_by_x ? u <= x : v <= y) ? size / 2 : 0;
    }
    return fractal_cell_holds(cell, re, im) ? cell : NULL;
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

static gdouble get_area(const FractalCell *cell)
{
    return cell->side * cell->side;
}

static gdouble get_cost(const FractalCell *cell)
{
    return cell->cost + HIT_COST * cell->hits;
}

/* The n of a usual hit: it comes about halfway along its orbit, and long orbits have more. */
static guint32 find_usual_step(const FractalCell *cell)
{
    return (guint32)(cell->squares / MAX(cell->points, G_MINFLOAT) / 2);
}

/* The share of the points of all orbits that are hits. */
static gdouble find_hit_share(const GArray *cells)
{
    gdouble hits = 0, points = G_MINFLOAT;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);

        hits += get_area(cell) * cell->hits;
        points += get_area(cell) * cell->points;
    }
    return hits / points;
}

/* How a cell's rate of draws, for each unit of area, is made up. To its merit are added a uniform
 * rate and, in a deep view, two terms for a tiny copy of the set that lights the view. One goes by
 * the cell's light. The other gives all cells the same time, in case a small one was misjudged. */
typedef struct {
    gdouble hit_share;
    gdouble thinning; /* of the draws from cells that are spread */
    gdouble uniform, by_light, by_cell;
} Mix;

/* The rate that gives the least noise for the time: the root of the hits over their cost. */
static gdouble find_merit(const FractalCell *cell, const Mix *mix)
{
    const gdouble hits = cell->hope + BLIND_SHARE * mix->hit_share * cell->points;

    return sqrt(hits / get_cost(cell)) * (cell->is_spread ? mix->thinning : 1);
}

static gdouble find_light(const FractalCell *cell, const Mix *mix)
{
    return cell->hope / get_cost(cell) * (cell->is_spread ? mix->thinning : 1);
}

static Mix find_mix(const FractalImportance *importance, gdouble thinning)
{
    Mix mix = {find_hit_share(importance->cells), .thinning = thinning};
    gdouble area = 0, draws = 0, time = 0, light_time = DBL_MIN;

    for (gsize i = 0; i < importance->cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(importance->cells, i);
        const gdouble merit = find_merit(cell, &mix);

        area += get_area(cell);
        draws += get_area(cell) * merit;
        time += get_area(cell) * merit * get_cost(cell);
        light_time += get_area(cell) * find_light(cell, &mix) * get_cost(cell);
    }
    mix.uniform = MAX(BLIND_SHARE * draws / area, G_MINFLOAT);
    if (importance->is_deep) {
        mix.by_light = MIN(BLIND_SHARE * time / light_time, 1e100);
        mix.by_cell = BLIND_SHARE * time / importance->cells->len;
    }
    return mix;
}

static gdouble find_rate(const FractalCell *cell, const Mix *mix)
{
    return find_merit(cell, mix) + mix->uniform + mix->by_light * find_light(cell, mix) +
           mix->by_cell / (get_area(cell) * get_cost(cell));
}

static gdouble merit_of_step(guint32 n)
{
    return sqrt(STEP_VARIANCE / fractal_importance_cost_step(n));
}

gdouble fractal_importance_weigh_step(const FractalImportance *importance, guint32 n)
{
    return importance->scale / merit_of_step(n);
}

/* Assigns the chances and weights. Returns the time of the chains, over that of the draws that
 * start them. */
static gdouble assign_thinned(FractalImportance *importance, gdouble thinning)
{
    GArray *cells = importance->cells;
    const Mix mix = find_mix(importance, thinning);
    gdouble best = 0, total = 0, cost = 0, chain_cost = 0, start_cost = DBL_MIN, steps = 0,
            points = 0, light = 0;

    for (gsize i = 0; i < cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(cells, i);
        const gdouble rate = find_rate(cell, &mix);

        best = MAX(best, MAX(rate, cell->is_spread ? merit_of_step(0) : 0));
    }
    importance->scale = LEAST_WEIGHT * best;
    for (gsize i = 0; i < cells->len; i++) {
        FractalCell *cell = fractal_cell_at(cells, i);
        /* Weights are whole numbers, so that their sums do not depend on the order. */
        const gdouble weight =
            CLAMP(round(importance->scale / find_rate(cell, &mix)), 1, MOST_WEIGHT);
        const gdouble chance = get_area(cell) / weight;
        const guint32 n = find_usual_step(cell);
        const gdouble own_steps = cell->is_spread ? MAX(cell->hits, G_MINFLOAT) * weight /
                                                        fractal_importance_weigh_step(importance, n)
                                                  : 0;

        cell->weight = (guint64)weight;
        cell->end = total += chance;
        cost += chance * get_cost(cell);
        light += get_area(cell) * cell->hits;
        points += chance * cell->points;
        chain_cost += chance * own_steps * fractal_importance_cost_step(n);
        start_cost += cell->is_spread ? chance * cell->cost : 0;
        steps += chance * own_steps;
    }
    for (gsize i = 0; i < cells->len; i++)
        fractal_cell_at(cells, i)->end /= total;
    importance->light = ldexp(light, -2 * importance->doublings);
    importance->unit = ldexp(total, -2 * importance->doublings);
    importance->draw_cost = cost / total;
    importance->cost = (cost + chain_cost) / total;
    importance->steps = steps / total;
    importance->hit_rate = mix.hit_share * points / cost;
    return chain_cost / start_cost;
}

void fractal_importance_assign_chances(FractalImportance *importance)
{
    assign_thinned(importance, 1);
}

/* A cell is spread if a hit from a draw costs about as much as one from a chain, or more. */
void fractal_importance_choose_spread(FractalImportance *importance, const FractalOrbits *orbits)
{
    const gdouble hit_share = find_hit_share(importance->cells);
    gdouble thinning = MOST_THINNING;

    for (gsize i = 0; i < importance->cells->len; i++) {
        FractalCell *cell = fractal_cell_at(importance->cells, i);
        const gdouble hits = MAX(cell->hits, hit_share * cell->points / 2);

        cell->is_spread =
            importance->doublings > 0 ||
            (!orbits->iteration.may_return &&
             cell->cost > hits * EAGERNESS * fractal_importance_cost_step(find_usual_step(cell)));
    }
    /* The time of the chains depends on the thinning, so a few passes find the balance. */
    for (guint i = 0; i < 6; i++) {
        const gdouble ratio = assign_thinned(importance, thinning);

        thinning = CLAMP(thinning * ratio / CHAIN_SHARE, LEAST_THINNING, MOST_THINNING);
    }
}

GArray *fractal_importance_find_copies(const FractalImportance *importance)
{
    const gdouble least_share = RICH_CONTRAST * find_hit_share(importance->cells);
    g_autoptr(GArray) rich = g_array_new(FALSE, FALSE, sizeof(FractalCell));
    gboolean has_copy = FALSE;

    for (gsize i = 0; i < importance->cells->len; i++) {
        const FractalCell *cell = fractal_cell_at(importance->cells, i);

        if (cell->hope > MAX(RICH_HITS, least_share * cell->points)) {
            g_array_append_vals(rich, cell, 1);
            has_copy |= cell->is_in_copy;
        }
    }
    return has_copy ? g_steal_pointer(&rich) : NULL;
}

void fractal_importance_clear(FractalImportance *importance)
{
    g_clear_pointer(&importance->cells, g_array_unref);
}
