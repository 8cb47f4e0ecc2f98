/* Debian's other renderers, on the same scenes. Each command colours its picture and writes a file.
 */
#include "bench/bench.h"

#include <math.h>

#define WIDTH 3840
#define HEIGHT 2160

static gdouble time_gmic(const FractalRecipe *recipe)
{
    const gdouble re = fractal_recipe_get_number(recipe, "center-re"),
                  im = fractal_recipe_get_number(recipe, "center-im");
    const gdouble down = fractal_recipe_get_number(recipe, "view-height") / 2,
                  across = down * WIDTH / HEIGHT;
    const gboolean julia = fractal_recipe_uses(recipe, "julia-re");
    g_autoptr(TemporaryPath) output = temporary_path_new("out.png");
    g_autofree gchar *view =
        g_strdup_printf("%.17g,%.17g,%.17g,%.17g,%s,%d,%s,%s", re - across, im - down, re + across,
                        im + down, fractal_recipe_get(recipe, "max-iterations"), julia,
                        julia ? fractal_recipe_get(recipe, "julia-re") : "0",
                        julia ? fractal_recipe_get(recipe, "julia-im") : "0");
    const gchar *arguments[] = {"gmic",       G_STRINGIFY(WIDTH) "," G_STRINGIFY(HEIGHT),
                                "mandelbrot", view,
                                "map",        "2",
                                "o",          output,
                                NULL};

    return time_command(arguments);
}

static gdouble time_fractalnow(void)
{
    g_autoptr(TemporaryPath) output = temporary_path_new("out.ppm");
    const gchar *arguments[] = {"fractalnow",
                                "-a",
                                "none",
                                "-i",
                                "1",
                                "-c",
                                "tests/bench/places/ship.config",
                                "-x",
                                G_STRINGIFY(WIDTH),
                                "-y",
                                G_STRINGIFY(HEIGHT),
                                "-o",
                                output,
                                NULL};

    return time_command(arguments);
}

static gdouble time_ours(const FractalRecipe *recipe)
{
    g_autoptr(TemporaryPath) output = temporary_path_new("out.png");
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    const gchar *arguments[] = {
        COMMAND, "render", text, "--size", G_STRINGIFY(WIDTH) "x" G_STRINGIFY(HEIGHT),
        "-o",    output,   NULL};

    return time_command(arguments);
}

void bench_peers(void)
{
    static const gchar *const names[] = {"full", "seahorse", "spiral", "julia", "ship"};
    gdouble logs = 0;

    g_print("CPU seconds at 3840 x 2160\nscene      peer         theirs     ours   times less\n");
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(FractalRecipe) recipe = scene(names[i], "");
        const gboolean ship = g_str_equal(names[i], "ship");
        const gdouble theirs = ship ? time_fractalnow() : time_gmic(recipe);
        const gdouble ours = time_ours(recipe);

        g_print("%-10s %-10s %8.2f %8.3f %12.1f\n", names[i], ship ? "FractalNow" : "G'MIC", theirs,
                ours, theirs / ours);
        logs += ship ? 0 : log(theirs / ours);
    }
    g_print("geometric mean against G'MIC: %.1f times less\n", exp(logs / 4));
}
