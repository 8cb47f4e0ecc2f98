/* A zoom with and without keyframes. */
#include "bench/bench.h"

#include <glib/gstdio.h>

#define PLACE "tests/bench/places/6e275.fractal"
#define FRAMES 241

/* Frames that are there would be skipped, so the folder goes after each run. */
static gdouble time_zoom(const gchar *from, const gchar *options)
{
    g_autoptr(TemporaryPath) folder = temporary_path_new("frames");
    g_autofree gchar *script = g_strdup_printf(
        "\"$0\" zoom \"$1\" " PLACE " --frames %d --size 640x360 %s -o \"$2\" && rm -r \"$2\"",
        FRAMES, options);
    const gchar *arguments[] = {"sh", "-c", script, COMMAND, from, folder, NULL};

    return time_command(arguments);
}

void bench_film(void)
{
    g_autoptr(TemporaryPath) from = temporary_path_new("from.fractal");
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    g_assert_true(fractal_recipe_load(recipe, PLACE, NULL, NULL, NULL) &&
                  fractal_recipe_move(recipe, 0, 0, 16, NULL) &&
                  fractal_recipe_save(recipe, from, NULL));

    const gdouble plain = time_zoom(from, ""), keyed = time_zoom(from, "--keyframes");
    g_print("The last four doublings to 6e275, in %d frames of 640 x 360\n", FRAMES);
    g_print("%.1f CPU s, and %.2f with keyframes: %.1f times less\n", plain, keyed, plain / keyed);
}
