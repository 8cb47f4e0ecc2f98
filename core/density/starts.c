/* Where chains start, in views that are too small for doubles or for draws. */
#include "density/chain.h"

#include "base/random.h"

#include <math.h>

/* The side of a patch of c that doubles can still fill, and how far rounding may move an orbit's
 * start; and in bits, the side of a patch of z to move. */
#define SMALLEST_PATCH 0x1p-38
#define ROUNDING 0x1p-44
#define LATER_START 26
#define NEWTON_STEPS 5
/* In views. */
#define TOLERANCE 0.01
#define MOST_TRIALS 256

static const FractalCell whole_plane = {-2, -2, 4, .end = 1};

static inline Chain *chain_at(const GArray *array, guint index)
{
    return &g_array_index(array, Chain, index);
}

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

/* Newton's method takes each to its goal. Given a batch, it finds their lengths there. */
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

/* Copies of the chains, each walked to a random place in a window of that side. One that does not
 * get there, or could not walk back, has no length. Nor, given a batch, has one that is not drawn.
 */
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

/* A place in view can be reached from only a share of the window, and its weight must be divided by
 * that. The number of random trials until one finds such a hit is, on average, just 1 / share
 * (Zeltner, Georgiev and Jakob, "Specular manifold sampling", 2020). */
static void count_trials(FractalChains *chains, gdouble side, FractalBatch *batch)
{
    g_autoptr(GArray) waiting = g_array_copy(chains->running);
    g_autofree guint *indices = g_new0(guint, waiting->len + 1);

    for (guint i = 0; i < waiting->len; i++)
        indices[i] = i;
    for (guint trial = 1; trial < MOST_TRIALS && waiting->len > 0; trial++) {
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

/* Takes the hits in a wider window to the view. A layer gives as much more there as its slope is
 * less. */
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
    count_trials(chains, ldexp(1, chains->importance->doublings), batch);
}

/* Many layers come from a patch of c that is too small for doubles. Its image on the way there is
 * larger and has the same shape, so such a chain moves that z instead. The patch is that of a
 * window so many doublings wider than the view. */
static void shorten_stretches(FractalChains *chains, gint doublings)
{
    gdouble(*m)[2] = chains->window.matrix;
    const gdouble bits = LATER_START - log2(fabs(m[0][0] * m[1][1] - m[0][1] * m[1][0])) / 2;
    const gdouble steepest = ldexp(1 / (SMALLEST_PATCH * SMALLEST_PATCH), 2 * doublings);
    gboolean has_any = FALSE;

    for (guint i = 0; i < chains->running->len && !g_cancellable_is_cancelled(chains->cancellable);
         i++) {
        Chain *chain = chain_at(chains->running, i);

        if ((chain->steps < 3 && chains->importance->doublings == 0) || !moves_c(chain) ||
            fabs(chain->landing.determinant) < steepest)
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
    shorten_stretches(chains, chains->importance->doublings);
    if (chains->importance->doublings == 0 || g_cancellable_is_cancelled(chains->cancellable))
        return;
    bring_into_view(chains, batch);
    /* Rounding has left some of them short of their goals. */
    shorten_stretches(chains, 0);
    walk(chains, chains->running, batch);
    for (guint i = 0; i < chains->running->len; i++) {
        Chain *chain = chain_at(chains->running, i);

        chain->length = has_arrived(chain) ? chain->length : 0;
        fractal_chains_assign_steps(chains, chain, chain->weight * chain->steps);
    }
    drop_lost(chains->running);
}
