#include "bench/bench.h"
#include "support/plain-density.h"

#define SIDE 1000
#define DRAWS 40000000

typedef struct {
    FractalRecipe *recipe;
    gboolean plain;
    guint seed;
    gfloat *results[2];
} Pair;

static void sample(gpointer data)
{
    Pair *pair = data;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 0);
    const guint seed = ++pair->seed;

    fractal_recipe_set_number(pair->recipe, "seed", seed, NULL);
    g_free(pair->results[seed % 2]);
    /* Zoomed in, the plain sampler needs more draws for its two pictures to overlap at all. */
    pair->results[seed % 2] = pair->plain ? plain_density(pair->recipe, SIDE, 2 * DRAWS, seed)
                                          : measure(engine, pair->recipe, SIDE, SIDE);
}

/* 1 / (noise^2 * CPU seconds) */
static gdouble efficiency(const gchar *view, gboolean plain)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=buddhabrot; rotation=0; min-iterations=10; max-iterations=1000; samples=%d; %s",
        DRAWS, view);
    Pair pair = {recipe, plain, 0, {NULL, NULL}};
    const gdouble seconds = time_calls(sample, &pair, 3).cpu;
    g_autofree gfloat *a = pair.results[0];
    g_autofree gfloat *b = pair.results[1];
    gdouble difference = 0, product = 0;

    for (gsize i = 0; i < SIDE * SIDE; i++) {
        difference += (gdouble)(a[i] - b[i]) * (a[i] - b[i]);
        product += (gdouble)a[i] * b[i];
    }
    return 2 * product / difference / seconds;
}

void bench_density(void)
{
    static const gchar *const views[][2] = {
        {"whole", "center-re=-0.5; view-height=3"},
        {"zoom", "center-re=-0.16; center-im=1.03; view-height=0.05"},
    };

    g_print("Density at 1000 x 1000: efficiency, as 1 / (noise squared x CPU seconds)\n");
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        const gdouble plain = efficiency(views[i][1], TRUE), ours = efficiency(views[i][1], FALSE);

        g_print("%-6s plain %.3g, ours %.3g: %.1f times\n", views[i][0], plain, ours, ours / plain);
    }
}
