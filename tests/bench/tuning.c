/* The inside of a minibrot, anti-aliasing, and large pictures. */
#include "bench/bench.h"

void bench_interior(void)
{
    static const gchar *const views[][2] = {
        {"period 3", "center-re=-1.757; view-height=0.02"},
        {"at 1e-41", "center-re=0; center-im=1; view-height=1e-20"},
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    g_print("Mostly inside a minibrot at 1280 x 720: CPU seconds at two iteration limits\n");
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) near = recipe_of("%s; antialias=1", views[i][1]);
        g_autoptr(FractalRecipe) recipe = fractal_find_minibrot(engine, near, NULL, NULL);
        gdouble seconds[2];

        fractal_recipe_move(recipe, 0, 0, 0.18, NULL);
        for (guint k = 0; k < 2; k++) {
            fractal_recipe_set_number(recipe, "max-iterations", k ? 1e6 : 1e5, NULL);
            seconds[k] = time_render(recipe, 1280, 720, 1).cpu;
        }
        g_print("%-9s 100,000: %.2f   1,000,000: %.2f   %.2f times\n", views[i][0], seconds[0],
                seconds[1], seconds[1] / seconds[0]);
    }
}

void bench_antialias(void)
{
    static const gchar *const names[] = {"full", "seahorse", "spiral", "julia", "ship", "dense"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 0);

    g_print("Adaptive anti-aliasing against all 3 x 3 samples, at 1920 x 1080\n");
    g_print("scene      mean error / 255   share of the time\n");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(FractalRecipe) adaptive = scene(names[i], "antialias=3");
        g_autoptr(FractalRecipe) full = scene(names[i], "antialias=3; antialias-threshold=0");
        g_autofree guint8 *a = paint(engine, adaptive, 1920, 1080, FRACTAL_PIXELS_U8);
        g_autofree guint8 *b = paint(engine, full, 1920, 1080, FRACTAL_PIXELS_U8);
        gdouble error = 0;

        for (gsize k = 0; k < 4 * 1920 * 1080; k++)
            error += ABS(a[k] - b[k]);
        g_print("%-9s %17.3f %19.2f\n", names[i], error / (3 * 1920 * 1080),
                time_render(adaptive, 1920, 1080, 0).cpu / time_render(full, 1920, 1080, 0).cpu);
    }
}
