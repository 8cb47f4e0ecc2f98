/* Prepares new chains for their first step. Two things are needed only in very small views.
 *
 * Later starts. The patch of c that z_n maps onto the view may be too small for doubles. Such a
 * chain fixes c, and moves a later point of the orbit instead, whose patch is larger.
 *
 * Widened windows. If draws would hardly ever hit the view, hits are collected in a wider window.
 * Newton's method then walks each hit to a random place in the view, and its weight is corrected
 * for the change of slope and for the chance that such a walk succeeds. */
#include "density/chain.h"

#include "base/random.h"

#include <math.h>

/* How far rounding may move an orbit's start. */
#define ROUNDING 0x1p-44
/* A later start is chosen so that its patch has a side of about 2^-LATER_START. */
#define LATER_START 26
#define NEWTON_STEPS 5
/* How near to its goal a walk must end, in sides of the view. */
#define TOLERANCE 0.01
#define MOST_TRIES 256

/* A chain that has been walked has left its cell, and may move anywhere. */
static const FractalCell whole_plane = {.re = -2, .im = -2, .side = 4};

static inline Chain *chain_at(const GArray *array, guint index)
{
    return &g_array_index(array, Chain, index);
}

/* In sides of the view. The root of the determinant is how much the start's errors grow. */
static gdouble find_tolerance(const Landing *landing)
{
    return MAX(TOLERANCE, ROUNDING * sqrt(fabs(landing->determinant)));
}

static gboolean has_arrived(const Chain *chain)
{
    const Landing *landing = &chain->landing;

    return landing->is_in_wedge &&
           hypot(landing->place[0] - chain->goal[0], landing->place[1] - chain->goal[1]) <
               find_tolerance(landing);
}

/* Walks each chain to its goal by Newton's method. Given a batch, also finds the orbits' lengths.
 */
static void walk(FractalChains *chains, GArray *array, FractalBatch *batch)
{
    for (guint turn = 1; turn <= NEWTON_STEPS; turn++) {
        for (guint i = 0; i < array->len; i++) {
            Landing *landing = &chain_at(array, i)->landing;
            const gdouble *goal = chain_at(array, i)->goal;

            aim(landing, goal[0] - landing->place[0], goal[1] - landing->place[1], landing->start);
        }
        fractal_chains_place(chains, array, turn == NEWTON_STEPS ? batch : NULL);
    }
}

static gboolean has_same_start(const Landing *a, const Landing *b)
{
    return hypot(a->start[0] - b->start[0], a->start[1] - b->start[1]) *
               sqrt(fabs(a->determinant)) <
           2 * find_tolerance(a);
}

/* Returns copies of the chains, each walked to a random place in a window of that side. A copy's
 * length is 0 if it did not arrive, if walking back does not lead to the original, or, given a
 * batch, if its orbit is not drawn. */
static GArray *make_round_trips(FractalChains *chains, GArray *array, gdouble side,
                                FractalBatch *batch)
{
    GArray *there = g_array_copy(array);

    for (guint i = 0; i < 2 * array->len; i++)
        chain_at(there, i / 2)->goal[i % 2] = side * (fractal_random_next(&chains->random) - 0.5);
    walk(chains, there, batch);

    g_autoptr(GArray) back = g_array_copy(there);
    for (guint i = 0; i < 2 * array->len; i++)
        chain_at(back, i / 2)->goal[i % 2] = chain_at(array, i / 2)->landing.place[i % 2];
    walk(chains, back, NULL);
    for (guint i = 0; i < array->len; i++)
        if (!has_arrived(chain_at(there, i)) ||
            !has_same_start(&chain_at(array, i)->landing, &chain_at(back, i)->landing))
            chain_at(there, i)->length = 0;
    return there;
}

static void drop_lost(GArray *array)
{
    guint kept = 0;

    for (guint i = 0; i < array->len; i++)
        if (chain_at(array, i)->length > 0)
            *chain_at(array, kept++) = *chain_at(array, i);
    g_array_set_size(array, kept);
}

/* Only a share of the wide window's hits can be walked to a given place in view, so a chain's
 * weight must be divided by that share. The number of random tries until one finds such a hit is
 * an unbiased estimate of 1 / share (Zeltner, Georgiev and Jakob, "Specular manifold sampling",
 * 2020), so each failed try adds the chain's original weight again. Giving up after MOST_TRIES
 * leaves the very rarest a little too faint. */
static void count_tries(FractalChains *chains, gdouble side, FractalBatch *batch)
{
    g_autoptr(GArray) waiting = g_array_copy(chains->running);
    g_autofree guint *indices = g_new0(guint, waiting->len + 1);

    for (guint i = 0; i < waiting->len; i++)
        indices[i] = i;
    for (guint attempt = 1; attempt < MOST_TRIES && waiting->len > 0; attempt++) {
        g_autoptr(GArray) hits = make_round_trips(chains, waiting, side, batch);
        guint kept = 0;

        for (guint i = 0; i < waiting->len; i++) {
            if (chain_at(hits, i)->length > 0)
                continue;
            chain_at(chains->running, indices[i])->weight += chain_at(waiting, i)->weight;
            indices[kept] = indices[i];
            *chain_at(waiting, kept++) = *chain_at(waiting, i);
        }
        g_array_set_size(waiting, g_cancellable_is_cancelled(chains->cancellable) ? 0 : kept);
    }
}

/* Walks the hits from the wide window into the view. The light that a patch of c gives goes
 * inversely as its Jacobian, so each weight is multiplied by the old Jacobian over the new. */
static void bring_into_view(FractalChains *chains, FractalBatch *batch)
{
    g_autoptr(GArray) hits = chains->running;

    chains->running = make_round_trips(chains, hits, 1, NULL);
    for (guint i = 0; i < hits->len; i++) {
        Chain *chain = chain_at(chains->running, i);

        chain->cell = &whole_plane;
        chain->weight *= fabs(chain_at(hits, i)->landing.determinant / chain->landing.determinant);
        if (moves_c(chain))
            memcpy(chain->c, chain->landing.start, sizeof chain->c);
    }
    drop_lost(chains->running);
    count_tries(chains, ldexp(1, chains->importance->doublings), batch);
}

/* Gives a later start to the chains whose patch of c is too small for doubles. The patch's image
 * further along the orbit is larger, and has the same shape. The patch in question is that of a
 * window 2^doublings times as wide as the view. */
static void give_later_starts(FractalChains *chains, gint doublings)
{
    gdouble(*m)[2] = chains->window.matrix;
    /* How much, as log2, the steps after a later start may magnify; and the Jacobian beyond which
     * rounding moves a hit by more than the tolerance. */
    const gdouble bits = LATER_START - log2(fabs(m[0][0] * m[1][1] - m[0][1] * m[1][0])) / 2;
    const gdouble most_determinant = ldexp(pow(TOLERANCE / ROUNDING, 2), 2 * doublings);
    gboolean has_any = FALSE;

    for (guint i = 0; i < chains->running->len && !g_cancellable_is_cancelled(chains->cancellable);
         i++) {
        Chain *chain = chain_at(chains->running, i);

        if (!moves_c(chain) || fabs(chain->landing.determinant) < most_determinant)
            continue;
        chain->stretch = fractal_density_kernels(chains->orbits->isa)
                             ->find_start(&chains->orbits->iteration, chain->c, chain->n, bits,
                                          chain->landing.start);
        has_any = TRUE;
    }
    if (has_any)
        fractal_chains_sort(chains);
}

void fractal_chains_start(FractalChains *chains, FractalBatch *batch)
{
    fractal_chains_sort(chains);
    give_later_starts(chains, chains->importance->doublings);
    if (chains->importance->doublings == 0 || g_cancellable_is_cancelled(chains->cancellable))
        return;
    bring_into_view(chains, batch);
    /* A walk that moved c was limited by rounding. Finish it from a later start. */
    give_later_starts(chains, 0);
    walk(chains, chains->running, batch);
    for (guint i = 0; i < chains->running->len; i++) {
        Chain *chain = chain_at(chains->running, i);

        chain->length = has_arrived(chain) ? chain->length : 0;
        fractal_chains_assign_steps(chains, chain, chain->weight * chain->steps);
    }
    drop_lost(chains->running);
}
