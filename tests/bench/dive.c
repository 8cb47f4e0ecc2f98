/* Dives at random into the edge of every type, with no key but the view. */
#include "bench/bench.h"

#define WIDTH 480
#define HEIGHT 270
#define DIVES 2
#define STEPS 7
#define ZOOM 10.0
/* The edge is sought on a picture this many times smaller. */
#define COARSENESS 5

/* Moves to a pixel that is the most unlike its neighbour among a few that were drawn by lot. */
static gboolean move_to_edge(FractalEngine *engine, FractalRecipe *recipe, GRand *random)
{
    const gint width = WIDTH / COARSENESS, height = HEIGHT / COARSENESS;
    g_autoptr(FractalRecipe) rough = fractal_recipe_copy(recipe);
    gdouble best = 0, u = 0, v = 0;

    fractal_recipe_apply(rough, "antialias=1; samples=1e6", NULL);
    g_autofree guint8 *pixels = paint(engine, rough, width, height, FRACTAL_PIXELS_U8);
    for (guint tries = 0; tries < 200; tries++) {
        const gint x = g_rand_int_range(random, 1, width), y = g_rand_int_range(random, 0, height);
        const guint8 *pixel = pixels + 4 * (y * width + x);
        const gint here = pixel[0] + pixel[1] + pixel[2],
                   beside = pixel[-4] + pixel[-3] + pixel[-2];
        /* The inside is black, and its edge is the hardest to draw. */
        const gdouble contrast = ABS(here - beside) * (MIN(here, beside) == 0 ? 10 : 1);

        if (contrast > best) {
            best = contrast;
            u = (x - width / 2.0) / height;
            v = (height / 2.0 - y - 0.5) / height;
        }
    }
    return best > 0 && fractal_recipe_move(recipe, u, v, 1 / ZOOM, NULL);
}

typedef struct {
    FractalEngine *engine;
    const FractalRecipe *recipe;
    const gchar *name;
} Stop;

static void render(gpointer data)
{
    const Stop *stop = data;
    const gchar *folder = g_getenv("BENCH_PICTURES");
    g_autofree guint8 *pixels = paint(stop->engine, stop->recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);

    if (!folder)
        return;

    g_autofree gchar *path = g_strdup_printf("%s/%s.pam", folder, stop->name);
    g_autoptr(GString) file = g_string_new(NULL);
    g_string_printf(file,
                    "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                    WIDTH, HEIGHT);
    g_string_append_len(file, (const gchar *)pixels, 4 * WIDTH * HEIGHT);
    if (!g_file_set_contents(path, file->str, (gssize)file->len, NULL))
        g_error("Cannot write %s", path);
}

static void dive(FractalEngine *engine, const gchar *type, GRand *random)
{
    g_autoptr(FractalRecipe) slowest = NULL;
    gdouble worst = 0, total = 0;
    guint views = 0;

    for (guint i = 0; i < DIVES; i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("fractal=%s", type);

        for (guint step = 1; step <= STEPS && move_to_edge(engine, recipe, random); step++) {
            g_autofree gchar *name = g_strdup_printf("%s-%u-%u", type, i + 1, step);
            const gdouble seconds = time_calls(render, &(Stop){engine, recipe, name}, 1).cpu;

            total += seconds;
            views++;
            if (seconds > worst) {
                worst = seconds;
                g_clear_pointer(&slowest, fractal_recipe_free);
                slowest = fractal_recipe_copy(recipe);
            }
        }
    }

    g_autofree gchar *text = fractal_recipe_changes_to_text(slowest);
    g_print("%-16s %5u %6.2f %6.2f   %s\n", type, views, total / views, worst,
            g_strdelimit(text, "\n", ';'));
}

void bench_dive(void)
{
    const gchar *seed = g_getenv("BENCH_SEED"), *only = g_getenv("BENCH_FRACTAL");
    g_autoptr(GRand) random =
        g_rand_new_with_seed(seed ? (guint32)g_ascii_strtoull(seed, NULL, 10) : 1);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 0);
    const FractalChoice *type = NULL;

    g_print("Random dives on the defaults at %d x %d, in CPU seconds\n", WIDTH, HEIGHT);
    g_print("fractal          views   mean  worst   at\n");
    for (guint i = 0; (type = fractal_key_nth_choice(fractal_key_find("fractal"), i)); i++)
        if (!only || g_str_equal(only, type->name))
            dive(engine, type->name, random);
}
