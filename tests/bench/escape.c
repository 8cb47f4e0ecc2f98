#include "bench/bench.h"
#include "engine/engine.h"

FractalRecipe *scene(const gchar *name, const gchar *more)
{
    static const gchar *const scenes[][2] = {
        {"full", "center-re=-0.75; view-height=2.4; max-iterations=1000"},
        {"seahorse", "center-re=-0.743643887037151; center-im=0.131825904205330; "
                     "view-height=2e-4; max-iterations=5000"},
        {"spiral",
         "center-re=-0.761574; center-im=-0.0847596; view-height=1e-4; max-iterations=5000"},
        {"julia",
         "fractal=julia; julia-re=-0.7; julia-im=0.27015; view-height=2; max-iterations=2000"},
        {"ship", "fractal=burning-ship; center-re=-1.755; center-im=-0.03; view-height=0.1; "
                 "max-iterations=1000"},
        {"dense", "center-re=-0.743643887037151; center-im=0.131825904205330; "
                  "view-height=1e-9; max-iterations=20000"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(scenes); i++)
        if (g_str_equal(name, scenes[i][0]))
            return recipe_of("%s; antialias=1; %s", scenes[i][1], more);
    g_error("There is no scene '%s'", name);
}

void bench_escape(void)
{
    static const gchar *const names[] = {"full", "seahorse", "spiral", "dense"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    const gdouble limit = measure_limit(fractal_isa_get_name(engine->isa));

    g_print("Escape time with %s at 1920 x 1080, colouring included\n",
            fractal_isa_get_name(engine->isa));
    g_print("scene      plain s   1 thread s   x plain   2 threads x 1\n");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(FractalRecipe) recipe = scene(names[i], "");
        gdouble steps = 0;
        const gdouble plain = time_plain_loop(recipe, &steps);
        const Timing one = time_render(recipe, 1920, 1080, 1);
        const Timing two = time_render(recipe, 1920, 1080, 2);

        g_print("%-9s %8.2f %12.3f %9.1f %15.2f\n", names[i], plain, one.cpu, plain / one.cpu,
                one.wall / two.wall);
        if (g_str_equal(names[i], "dense") && limit > 0)
            g_print("dense: %.1f billion steps a second, %.0f%% of the limit of %.1f\n",
                    steps / one.cpu / 1e9, 100 * steps / one.cpu / limit, limit / 1e9);
    }
}
