/* Where chains start, in views that are too small for doubles or for draws. */
#include "density/chain.h"

#include "base/random.h"

#include <math.h>

/* The side of a patch of c that doubles can still fill; and in bits, that of a patch of z to move.
 */
#define SMALLEST_PATCH 0x1p-38
#define LATER_START 26
#define NEWTON_STEPS 4
#define MOST_GAIN 16

static const FractalCell whole_plane = {-2, -2, 4, .end = 1};

/* Takes the hits in a wider window to the view, by Newton's method. Each layer gives as much more
 * there as its slope is less. That leaves out the layers which do not reach over all of the window.
 */
static void bring_into_view(FractalChains *chains, FractalBatch *batch)
{
    GArray *running = chains->running;
    const guint size = running->len;

    for (guint turn = 0; turn < NEWTON_STEPS; turn++) {
        for (guint i = 0; i < size; i++) {
            Chain *chain = &g_array_index(running, Chain, i);
            Landing *landing = &chain->landing;

            for (gsize k = 0; turn == 0 && k < 2; k++)
                chain->aim[k] = fractal_random_next(&chains->random) - 0.5;
            chain->first_determinant = turn == 0 ? landing->determinant : chain->first_determinant;
            aim(landing, chain->aim[0] - landing->place[0], chain->aim[1] - landing->place[1],
                landing->start);
        }
        fractal_chains_place(chains, turn == NEWTON_STEPS - 1 ? batch : NULL);
    }

    guint kept = 0;
    for (guint i = 0; i < size; i++) {
        Chain chain = g_array_index(running, Chain, i);
        const gdouble gain = fabs(chain.first_determinant / chain.landing.determinant);

        chain.cell = &whole_plane;
        chain.weight *= MIN(gain, MOST_GAIN);
        if (hypot(chain.landing.place[0] - chain.aim[0], chain.landing.place[1] - chain.aim[1]) <
                0.01 &&
            gain > 0 && chain.length > 0)
            g_array_index(running, Chain, kept++) = chain;
    }
    g_array_set_size(running, kept);
}

/* Many layers come from a patch of c that is too small for doubles. Its image on the way there is
 * larger and has the same shape, so such a chain moves that z instead. Returns whether any does. */
static gboolean shorten_stretches(FractalChains *chains)
{
    gdouble(*m)[2] = chains->window.matrix;
    const gdouble bits = LATER_START - log2(fabs(m[0][0] * m[1][1] - m[0][1] * m[1][0])) / 2;
    gboolean has_any = FALSE;

    for (gsize i = 0; i < chains->running->len && !g_cancellable_is_cancelled(chains->cancellable);
         i++) {
        Chain *chain = &g_array_index(chains->running, Chain, i);

        if ((chain->steps < 3 && chains->importance->doublings == 0) ||
            fabs(chain->landing.determinant) < 1 / (SMALLEST_PATCH * SMALLEST_PATCH))
            continue;
        chain->stretch = fractal_density_kernels(chains->orbits->isa)
                             ->find_start(&chains->orbits->iteration, chain->c, chain->n, bits,
                                          chain->landing.start);
        has_any = TRUE;
    }
    return has_any;
}

void fractal_chains_start(FractalChains *chains, FractalBatch *batch)
{
    fractal_chains_place(chains, NULL);
    if (shorten_stretches(chains))
        fractal_chains_place(chains, NULL);
    if (chains->importance->doublings > 0 && !g_cancellable_is_cancelled(chains->cancellable))
        bring_into_view(chains, batch);
}
