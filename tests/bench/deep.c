#include "bench/bench.h"

#include <math.h>

/* A peer's CPU time at 1280 x 720, in units of the plain loop's time for "dense". */
typedef struct {
    const gchar *name;
    gdouble peer;
} Place;

static void compare(const gchar *peer, const Place *places, gsize count, gdouble unit)
{
    gdouble logs = 0;

    g_print("\nplace        %13s     ours    times less\n", peer);
    for (gsize i = 0; i < count; i++) {
        g_autofree gchar *path = g_strdup_printf("tests/bench/places/%s.fractal", places[i].name);
        g_autofree gchar *text = NULL;

        if (!g_file_get_contents(path, &text, NULL, NULL))
            g_error("Cannot read %s", path);

        g_autoptr(FractalRecipe) recipe = recipe_of("%s\nantialias=1", text);
        const gdouble ours = time_render(recipe, 1280, 720, 1).cpu, theirs = places[i].peer * unit;
        g_print("%-12s %13.2f %8.3f %13.1f\n", places[i].name, theirs, ours, theirs / ours);
        logs += log(theirs / ours);
    }
    g_print("geometric mean: %.1f times less\n", exp(logs / (gdouble)count));
}

void bench_deep(void)
{
    static const Place hard[] = {
        {"shark-13", 0.47}, {"shark-16", 0.17}, {"shark-19", 0.66}, {"shark-28", 3.2}};
    static const Place easy[] = {
        {"1e14", 0.094}, {"1e30", 0.064}, {"5e113", 0.19}, {"6e275", 0.50}, {"1e1000", 0.055}};
    static const Place fraktaler[] = {{"1e14", 1.46},  {"1e30", 0.55},   {"5e113", 1.57},
                                      {"6e275", 3.42}, {"1e1000", 1.85}, {"ship-1e101", 0.52}};
    g_autoptr(FractalRecipe) dense = scene("dense", "");
    const gdouble unit = time_plain_loop(dense, NULL);

    g_print("Deep zoom at 1280 x 720, in CPU seconds; U = %.2f\n", unit);
    compare("Imagina", hard, G_N_ELEMENTS(hard), unit);
    compare("Imagina", easy, G_N_ELEMENTS(easy), unit);
    compare("Fraktaler 3.1", fraktaler, G_N_ELEMENTS(fraktaler), unit);
}
