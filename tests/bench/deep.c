#include "bench/bench.h"

#include <math.h>

void bench_deep(void)
{
    /* Fraktaler 3.1's CPU time at 1280 x 720, in units of the plain loop's time for "dense". */
    static const struct {
        const gchar *name;
        gdouble peer;
    } places[] = {{"1e14", 1.46},  {"1e30", 0.55},   {"5e113", 1.57},
                  {"6e275", 3.42}, {"1e1000", 1.85}, {"ship-1e101", 0.52}};
    g_autoptr(FractalRecipe) dense = scene("dense", "");
    const gdouble unit = time_plain_loop(dense, NULL);
    gdouble logs = 0;

    g_print("Deep zoom at 1280 x 720, in CPU seconds; U = %.2f\n", unit);
    g_print("place        Fraktaler 3.1     ours    times less\n");
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree gchar *path = g_strdup_printf("tests/bench/places/%s.fractal", places[i].name);
        g_autofree gchar *text = NULL;

        if (!g_file_get_contents(path, &text, NULL, NULL))
            g_error("Cannot read %s", path);

        g_autoptr(FractalRecipe) recipe = recipe_of("%s\nantialias=1", text);
        const gdouble ours = time_render(recipe, 1280, 720, 1).cpu, theirs = places[i].peer * unit;
        g_print("%-12s %13.2f %8.3f %13.1f\n", places[i].name, theirs, ours, theirs / ours);
        logs += log(theirs / ours);
    }

    const gsize count = G_N_ELEMENTS(places);
    g_print("geometric mean: %.1f times less\n", exp(logs / (gdouble)count));
}
