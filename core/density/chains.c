/* Turns hits into chains, and runs them: every turn, each chain tries a move and is plotted. */
#include "density/chain.h"

#include "base/random.h"

#include <math.h>

/* After each turn, a chain with more steps than this to go splits in two. */
#define LONGEST_CHAIN 24

FractalChains *fractal_chains_new(const FractalImportance *importance, const FractalOrbits *orbits,
                                  const FractalPlot *plot, guint64 seed, GCancellable *cancellable)
{
    FractalChains *chains = g_new(FractalChains, 1);

    chains->importance = importance;
    chains->orbits = orbits;
    chains->window = fractal_plot_widen(*plot, 0);
    chains->listing = fractal_plot_widen(*plot, importance->doublings);
    chains->cancellable = cancellable;
    chains->time = 0;
    chains->thinning = 1;
    chains->random = fractal_hash(seed);
    chains->running = g_array_new(FALSE, FALSE, sizeof(Chain));
    return chains;
}

void fractal_chains_free(FractalChains *chains)
{
    g_array_unref(chains->running);
    g_free(chains);
}

/* To stay unbiased, a chain's number of steps depends only on what its moves cannot change. */
void fractal_chains_assign_steps(const FractalChains *chains, Chain *chain, gdouble weight)
{
    const gdouble best = fractal_importance_weigh_step(chains->importance, chain->n);
    const gdouble most = FRACTAL_CHAIN_TIME / fractal_importance_cost_step(chain->n);

    chain->steps = (guint32)MAX(ceil(MIN(weight / best, most)), 1);
    chain->weight = weight / chain->steps;
}

/* Keeps the even chains or the odd ones, at random, and doubles their weights. */
static void thin_out(FractalChains *chains)
{
    const gsize first = fractal_hash(chains->random++) & 1;
    Chain *all = (gpointer)chains->running->data;

    for (gsize i = 0; i < MOST_CHAINS / 2; i++) {
        all[i] = all[2 * i + first];
        all[i].weight *= 2;
    }
    g_array_set_size(chains->running, MOST_CHAINS / 2);
    chains->thinning *= 2;
}

static void start_chains(gpointer data, G_GNUC_UNUSED const gdouble *pixels, const gdouble *points,
                         gsize size)
{
    FractalChains *chains = data;

    for (gsize i = 0; i < size; i++) {
        if (chains->thinning > 1 && fractal_random_next(&chains->random) * chains->thinning >= 1)
            continue;

        const guint64 marks = (guint64)points[i] / FRACTAL_BATCH;
        const gsize point = (guint64)points[i] % FRACTAL_BATCH;
        const gdouble re = chains->batch->re[point], im = chains->batch->im[point];

        if (is_left_out(chains, re, im))
            continue;

        Chain chain = {.landing.start = {re, im},
                       .cell = fractal_cell_at(chains->importance->cells, chains->cells[point]),
                       .c = {re, im},
                       .n = (guint32)(marks / 2),
                       .length = chains->batch->lengths[point],
                       .stretch = (guint32)(marks / 2) - 1,
                       .is_conjugate = marks % 2 == 1,
                       .half = fractal_hash(chains->random++) & 1};

        fractal_chains_assign_steps(chains, &chain, (gdouble)chain.cell->weight);
        chain.weight *= chains->thinning;
        g_array_append_val(chains->running, chain);
        if (chains->running->len == MOST_CHAINS)
            thin_out(chains);
    }
}

void fractal_chains_take(FractalChains *chains, FractalBatch *batch, const guint32 *cells)
{
    FractalPlot listing = chains->listing;
    gboolean has_any = FALSE;

    for (gsize i = 0; i < batch->size; i++) {
        const gboolean is_spread = fractal_cell_at(chains->importance->cells, cells[i])->is_spread;

        chains->plain_lengths[i] = is_spread ? 0 : batch->lengths[i];
        batch->lengths[i] -= chains->plain_lengths[i];
        has_any |= batch->lengths[i] > 0;
    }
    chains->batch = batch;
    chains->cells = cells;
    listing.step_mark = FRACTAL_BATCH;
    listing.deposit = start_chains;
    listing.data = chains;
    if (has_any)
        fractal_density_kernels(chains->orbits->isa)
            ->plot(&chains->orbits->iteration, batch, &listing, chains->cancellable);
    memcpy(batch->lengths, chains->plain_lengths, batch->size * sizeof *batch->lengths);
}

static void list_chains(FractalChains *chains, Chain *slice, gsize size)
{
    const gdouble dither = fractal_random_next(&chains->random);

    chains->shots.size = size;
    for (gsize i = 0; i < size; i++) {
        chains->shots.z[0][i] = slice[i].landing.z[0];
        chains->shots.z[1][i] = slice[i].landing.z[1];
        /* Rounded at random, which keeps the mean. */
        chains->steps[i] = (FractalChainStep){
            (guint64)(gint64)(slice[i].weight * chains->importance->gain + dither), slice[i].length,
            slice[i].half};
        slice[i].steps--;
    }
}

/* Drops the chains that have ended, and splits the long ones, in order. */
static void renew(FractalChains *chains)
{
    GArray *array = chains->running;
    gsize kept = 0, splits = 0;

    for (gsize i = 0; i < array->len; i++) {
        const Chain *chain = &g_array_index(array, Chain, i);

        splits += chain->steps > LONGEST_CHAIN;
        if (chain->steps > 0 && kept++ < i)
            g_array_index(array, Chain, kept - 1) = *chain;
    }
    splits = kept + splits > MOST_CHAINS ? 0 : splits;
    g_array_set_size(array, (guint)(kept + splits));
    for (Chain *all = (gpointer)array->data; splits > 0;) {
        Chain *chain = &all[--kept + splits];

        *chain = all[kept];
        if (chain->steps > LONGEST_CHAIN) {
            chain[-1] = *chain;
            chain[-1].steps /= 2;
            chain->steps -= chain[-1].steps;
            splits--;
        }
    }
}

gdouble fractal_chains_run(FractalChains *chains, FractalBatch *batch, FractalShotsFunc plot,
                           gpointer data)
{
    fractal_chains_start(chains, batch);

    GArray *running = chains->running;
    for (guint turn = 0; running->len > 0; turn++) {
        for (gsize first = 0; first < running->len; first += SLICE) {
            Chain *slice = &g_array_index(running, Chain, first);
            const gsize size = MIN(SLICE, running->len - first);

            if (turn > 0)
                fractal_chains_move(chains, slice, size, batch);
            if (g_cancellable_is_cancelled(chains->cancellable))
                return chains->time;
            list_chains(chains, slice, size);
            plot(data, &chains->shots, chains->steps);
        }
        renew(chains);
    }
    return chains->time;
}
