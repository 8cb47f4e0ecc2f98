#include "bench/bench.h"

#include <math.h>

#define WIDTH 480
#define HEIGHT 270

typedef struct {
    FractalRecipe *recipe;
    guint seed;
    gfloat *results[2];
} Pair;

static void sample(gpointer data)
{
    Pair *pair = data;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    const guint seed = ++pair->seed;

    fractal_recipe_set_number(pair->recipe, "seed", seed, NULL);
    pair->results[seed % 2] = measure(engine, pair->recipe, WIDTH, HEIGHT);
}

/* Noise squared, times CPU seconds. */
static gdouble find_cost(FractalRecipe *recipe, gdouble *seconds)
{
    Pair pair = {recipe, 0, {NULL, NULL}};
    gdouble difference = 0, product = 0;

    *seconds = (time_calls(sample, &pair, 1).cpu + time_calls(sample, &pair, 1).cpu) / 2;

    g_autofree gfloat *a = pair.results[0];
    g_autofree gfloat *b = pair.results[1];
    for (gsize i = 0; i < WIDTH * HEIGHT; i++) {
        difference += (gdouble)(a[i] - b[i]) * (a[i] - b[i]);
        product += (gdouble)a[i] * b[i];
    }
    return difference / (2 * product) * *seconds;
}

/* In 255ths. */
static gdouble find_grain(FractalRecipe *recipe)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 0);
    g_autofree guint8 *a = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
    gdouble sum = 0;

    fractal_recipe_set_number(recipe, "seed", 3, NULL);

    g_autofree guint8 *b = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
    for (gsize i = 0; i < 4 * WIDTH * HEIGHT; i++)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sqrt(sum / (2 * 3 * WIDTH * HEIGHT));
}

void bench_density(void)
{
    static const gchar *const views[] = {
        "seed=0",
        "center-re=-1.15; center-im=0.25; view-height=0.05",
        "center-re=-0.1592; center-im=-1.0317; view-height=0.03",
        "center-re=-1.25275; center-im=-0.343; view-height=0.0025",
        "center-re=-0.04332; center-im=-0.98626; view-height=2e-4",
    };

    g_print("The Buddhabrot at %d x %d, on its defaults\n", WIDTH, HEIGHT);
    g_print("height   CPU s   noise^2 x s   grain\n");
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("fractal=buddhabrot; %s", views[i]);
        gdouble seconds = 0;
        const gdouble cost = find_cost(recipe, &seconds);

        g_print("%-7s %6.2f %13.4f %7.1f\n", fractal_recipe_get(recipe, "view-height"), seconds,
                cost, find_grain(recipe));
    }
}
