/* The chains of a density, given far more hits than they have room for. */
#include "catalog/settings.h"
#include "density/chain.h"
#include "support/support.h"

#define ORBITS 2000
#define STEPS 1000
#define WEIGHT 1000

typedef struct {
    const FractalChains *chains;
    gdouble weight;
} Tally;

static void add_steps(gpointer data, const FractalShots *shots, const FractalChainStep *steps)
{
    Tally *tally = data;

    g_assert_cmpuint(tally->chains->running->len, <=, MOST_CHAINS);
    for (gsize i = 0; i < shots->size; i++)
        tally->weight += (gdouble)steps[i].weight;
}

/* The orbit of 0.01 + 0.01i stays in view, so each of its points from z2 on is a hit, and so is its
 * conjugate. */
static void test_crowd(void)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=anti-buddhabrot; center-re=0; center-im=0.001; view-height=1; max-iterations=%d",
        STEPS);
    const FractalDensitySettings *settings = fractal_recipe_get_settings(recipe);
    const FractalOrbits orbits = fractal_orbits_new(settings, FRACTAL_BASELINE);
    const FractalPlot plot = fractal_orbits_plot_for(&orbits, &settings->plane.view, 9, 9);
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(FractalCell));
    const FractalImportance importance = {cells, .gain = 1, .scale = 1e9};
    g_autoptr(FractalChains) chains = fractal_chains_new(&importance, &orbits, &plot, 1, NULL);
    g_autofree FractalBatch *batch = g_new0(FractalBatch, 1);
    const guint32 cell_indices[ORBITS] = {0};
    Tally tally = {chains, 0};

    g_array_append_vals(cells, &(FractalCell){0, 0, 1, .weight = WEIGHT, .is_spread = TRUE}, 1);
    for (batch->size = 0; batch->size < ORBITS; batch->size++) {
        batch->re[batch->size] = batch->im[batch->size] = 0.01;
        batch->lengths[batch->size] = STEPS;
    }
    fractal_chains_take(chains, batch, cell_indices);
    fractal_chains_run(chains, batch, add_steps, &tally);
    g_assert_cmpfloat_with_epsilon(tally.weight / (2.0 * ORBITS * (STEPS - 1) * WEIGHT), 1, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/chains/crowd", test_crowd);
    return g_test_run();
}
