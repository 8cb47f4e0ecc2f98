/* The Metropolis-Hastings move of a chain. It picks a goal in the view, takes one Newton step
 * towards it, and is accepted if it lands in view, could have come back, and its orbit is drawn. */
#include "density/chain.h"

#include "base/random.h"

#include <math.h>

/* Just over half of the moves aim at all of the view. The others aim at squares that are 2 to
 * 2^NARROWEST times smaller. */
#define NARROWEST 7

static inline void set_shot(FractalShots *shots, gsize at, const Chain *chain, const gdouble *start)
{
    for (gsize k = 0; k < 2; k++) {
        shots->z[k][at] = start[k];
        shots->c[k][at] = moves_c(chain) ? start[k] : chain->c[k];
    }
    shots->moves_c[at] = moves_c(chain);
    shots->steps[at] = chain->stretch;
}

static inline void transform(gdouble by[2][2], gdouble slope[2][2])
{
    for (gsize column = 0; column < 2; column++) {
        const gdouble re = slope[0][column], im = slope[1][column];

        slope[0][column] = by[0][0] * re + by[0][1] * im;
        slope[1][column] = by[1][0] * re + by[1][1] * im;
    }
}

static void invert(const FractalWarp *warp, gdouble *z, gdouble slope[2][2])
{
    const gdouble x = z[0] - warp->re, y = z[1] - warp->im, norm = x * x + y * y;
    const gdouble scale = warp->norm / (norm * norm), a = scale * (y * y - x * x),
                  b = -2 * scale * x * y;

    fractal_warp_invert(warp, &z[0], &z[1]);
    transform((gdouble[2][2]){{a, b}, {b, -a}}, slope);
}

/* Fills in a landing from a shot that has been followed. Returns whether it is in view. */
static inline gboolean land(FractalChains *chains, const Chain *chain, gsize shot, Landing *to)
{
    FractalPlot *window = &chains->window;
    const FractalShots *shots = &chains->shots;
    const gboolean mirrors =
        window->mirroring == FRACTAL_MIRROR_FOLD ? shots->z[1][shot] < 0 : chain->is_conjugate;
    const gdouble sense = mirrors ? -1 : 1;
    gdouble z[2] = {shots->z[0][shot], sense * shots->z[1][shot]};

    for (gsize k = 0; k < 2; k++) {
        to->z[k] = z[k];
        to->slope[0][k] = shots->slopes[shot][0][k];
        to->slope[1][k] = sense * shots->slopes[shot][1][k];
    }
    if (window->warp.norm > 0)
        invert(&window->warp, z, to->slope);
    transform(window->matrix, to->slope);
    to->determinant = to->slope[0][0] * to->slope[1][1] - to->slope[0][1] * to->slope[1][0];
    to->is_in_wedge = TRUE;
    for (gsize k = 0; k < 2; k++) {
        to->place[k] = window->matrix[k][0] * (z[0] - window->center_re) +
                       window->matrix[k][1] * (z[1] - window->center_im);
        to->is_in_wedge &= window->images == 0 || FRACTAL_SIDE_OF(window, k, z[0], z[1]) >= 0;
    }
    chains->time += fractal_importance_cost_step(chain->stretch);
    return to->is_in_wedge && fabs(to->place[0]) < 0.5 && fabs(to->place[1]) < 0.5;
}

/* The side of the square that a move aims at: reach times the side of the view, or of the cell's
 * image if that is smaller. A side of 1 is the view itself; a smaller square is round the place. */
static inline gdouble find_side(const Landing *from, const Chain *chain, gdouble reach)
{
    const gdouble area =
        moves_c(chain) ? fabs(from->determinant) * chain->cell->side * chain->cell->side : 1;

    return area < 1 ? reach * sqrt(area) : reach;
}

/* Adds a move to the shots, unless it leaves the cell. */
static void propose(FractalChains *chains, const Chain *chain, guint32 index)
{
    const Landing *from = &chain->landing;
    FractalShots *shots = &chains->shots;
    Move *move = &chains->moves[shots->size];
    const guint64 bits = fractal_hash(chains->random++);
    const gint64 halvings = NARROWEST - (gint64)(bits & 0xf);
    const gdouble reach = fractal_power_of_2(-MAX(halvings, 0));
    const gdouble side = find_side(from, chain, reach);
    const gdouble u = side * (((gdouble)(gint)(bits >> 12 & 0x3ffffff) + 0.5) * 0x1p-26 - 0.5) -
                      (side < 1 ? 0 : from->place[0]);
    const gdouble v = side * (((gdouble)(gint)(bits >> 38) + 0.5) * 0x1p-26 - 0.5) -
                      (side < 1 ? 0 : from->place[1]);
    const gdouble *c = move->landing.start;

    move->chain = index;
    move->reach = reach;
    move->side = side;
    aim(from, u, v, move->landing.start);
    set_shot(shots, shots->size, chain, move->landing.start);
    shots->size += !moves_c(chain) || (fractal_cell_holds(chain->cell, c[0], c[1]) &&
                                       !is_left_out(chains, c[0], c[1]));
}

/* Hastings' rule: the move back must be possible, and the densities of the two proposals decide.
 * Whether the new orbit is drawn is tested later. */
static gboolean is_accepted(FractalChains *chains, const Chain *chain, const Move *move)
{
    const Landing *from = &chain->landing, *to = &move->landing;
    const gdouble side = find_side(to, chain, move->reach);
    gboolean can_return = TRUE;

    for (gsize k = 0; k < 2; k++)
        can_return &= fabs(to->slope[k][0] * (from->start[0] - to->start[0]) +
                           to->slope[k][1] * (from->start[1] - to->start[1]) +
                           (side < 1 ? 0 : to->place[k])) < side / 2;
    return can_return &&
           fractal_random_next(&chains->random) * fabs(from->determinant) * side * side <
               fabs(to->determinant) * move->side * move->side;
}

/* Whether the orbit gets as far as this z. One beyond the escape radius counts if the z before it
 * was within. */
static gboolean is_reached(const FractalIteration *iteration, const FractalShots *shots, gsize i)
{
    const gdouble re = shots->z[0][i], im = shots->z[1][i];

    return re * re + im * im <= iteration->escape_norm ||
           pow(hypot(re - shots->c[0][i], im - shots->c[1][i]), 2.0 / iteration->power) <=
               iteration->escape_norm;
}

/* Adds a shot's orbit to the batch, to be iterated on until it escapes. */
static void add_lane(FractalChains *chains, gsize i, FractalBatch *batch)
{
    const FractalShots *shots = &chains->shots;
    FractalLanes *lanes = &batch->running;
    const gsize at = batch->size;

    if (!is_reached(&chains->orbits->iteration, shots, i))
        return;
    lanes->z_re[at] = shots->z[0][i];
    lanes->z_im[at] = shots->z[1][i];
    lanes->t_re[at] = shots->c[0][i];
    lanes->t_im[at] = shots->c[1][i];
    lanes->index[at] = (gdouble)at;
    chains->lane_moves[batch->size++] = (guint32)i;
}

/* Iterates the batch, and carries out the moves whose orbits are drawn. */
static void finish_moves(FractalChains *chains, Chain *slice, FractalBatch *batch)
{
    const FractalOrbits *orbits = chains->orbits;

    fractal_density_kernels(orbits->isa)->count_on(&orbits->iteration, batch, chains->cancellable);
    for (gsize i = 0; i < batch->size; i++) {
        const Move *move = &chains->moves[chains->lane_moves[i]];
        Chain *chain = &slice[move->chain];
        const guint32 length =
            fractal_orbits_get_length(orbits, (guint64)chain->n + batch->counts[i]);

        if (length > 0) {
            chain->landing = move->landing;
            chain->length = length;
        }
    }
}

void fractal_chains_move(FractalChains *chains, Chain *slice, gsize size, FractalBatch *batch)
{
    const FractalIteration *iteration = &chains->orbits->iteration;
    FractalShots *shots = &chains->shots;

    shots->size = batch->size = 0;
    for (guint32 i = 0; i < size; i++)
        propose(chains, &slice[i], i);
    fractal_density_kernels(chains->orbits->isa)->shoot(iteration, shots, chains->cancellable);
    for (gsize i = 0; i < shots->size; i++) {
        Move *move = &chains->moves[i];
        const Chain *chain = &slice[move->chain];

        if (land(chains, chain, i, &move->landing) && is_accepted(chains, chain, move))
            add_lane(chains, i, batch);
    }
    finish_moves(chains, slice, batch);
}

static gint compare_stretches(gconstpointer a, gconstpointer b)
{
    const guint32 first = ((const Chain *)a)->stretch, second = ((const Chain *)b)->stretch;

    return (first > second) - (first < second);
}

void fractal_chains_place(FractalChains *chains, GArray *array, FractalBatch *batch)
{
    FractalShots *shots = &chains->shots;

    for (gsize first = 0; first < array->len; first += SLICE) {
        Chain *slice = &g_array_index(array, Chain, first);

        shots->size = MIN(SLICE, array->len - first);
        for (gsize i = 0; i < shots->size; i++)
            set_shot(shots, i, &slice[i], slice[i].landing.start);
        fractal_density_kernels(chains->orbits->isa)
            ->shoot(&chains->orbits->iteration, shots, chains->cancellable);
        if (g_cancellable_is_cancelled(chains->cancellable))
            return;
        for (gsize i = 0; i < shots->size; i++)
            land(chains, &slice[i], i, &slice[i].landing);
        if (!batch)
            continue;
        batch->size = 0;
        for (guint32 i = 0; i < shots->size; i++) {
            chains->moves[i] = (Move){i, .landing = slice[i].landing};
            slice[i].length = 0;
            if (!is_left_out(chains, shots->c[0][i], shots->c[1][i]))
                add_lane(chains, i, batch);
        }
        finish_moves(chains, slice, batch);
    }
}

void fractal_chains_sort(FractalChains *chains)
{
    g_array_sort(chains->running, compare_stretches);
    fractal_chains_place(chains, chains->running, NULL);
}
