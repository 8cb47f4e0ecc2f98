/* Tiles, threads, progress and cancellation. */
#include "support/support.h"

static void test_threads(void)
{
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) many = engine_of(NULL, 7);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=julia; gradient=#00000000,#ff8000");
    g_autofree guint16 *a = paint(one, recipe, 390, 260, FRACTAL_PIXELS_U16);
    g_autofree guint16 *b = paint(many, recipe, 390, 260, FRACTAL_PIXELS_U16);

    g_assert_cmpmem(a, 390 * 260 * 8, b, 390 * 260 * 8);
}

/* A wider picture holds the same points, but its tiles cut them in other places. */
static void test_tiling(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 3);
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (guint round = 0; round < 12; round++) {
        const gint width = g_rand_int_range(random, 1, 270);
        const gint height = g_rand_int_range(random, 1, 140);
        const gint margin = g_rand_int_range(random, 1, 100), wider = width + 2 * margin;
        g_autoptr(FractalRecipe) recipe =
            recipe_of("max-iterations=200; rotation=%d; antialias=%u", margin, 1 + round % 8);
        g_autofree guint32 *narrow = paint(engine, recipe, width, height, FRACTAL_PIXELS_U8);
        g_autofree guint32 *wide = paint(engine, recipe, wider, height, FRACTAL_PIXELS_U8);

        for (gint y = 0; y < height; y++)
            g_assert_cmpmem(narrow + y * width, 4 * width, wide + y * wider + margin, 4 * width);
    }
}

typedef struct {
    GThread *thread;
    GCancellable *cancellable;
    gdouble fraction;
    guint tiles;
} Watcher;

static void watch_progress(gdouble fraction, gpointer data)
{
    Watcher *watcher = data;

    g_assert_true(g_thread_self() == watcher->thread);
    g_assert_cmpfloat(fraction, >=, watcher->fraction);
    watcher->fraction = fraction;
    if (watcher->cancellable && fraction > 0)
        g_cancellable_cancel(watcher->cancellable);
}

static gboolean watch_tile(G_GNUC_UNUSED const FractalRect *tile,
                           G_GNUC_UNUSED gconstpointer pixels, gpointer data, GError **error)
{
    Watcher *watcher = data;

    g_assert_true(g_thread_self() == watcher->thread);
    if (++watcher->tiles <= 6)
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE, "full");
    return FALSE;
}

static GError *watch(Watcher *watcher, const gchar *text, gint width, gint height)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", text);
    const FractalPicture picture = {recipe, NULL, width, height};
    GError *error = NULL;

    watcher->thread = g_thread_self();
    fractal_engine_set_progress(engine, watch_progress, watcher);
    const gboolean done = fractal_render(engine, &picture, FRACTAL_PIXELS_U8, watch_tile, watcher,
                                         watcher->cancellable, &error);
    g_assert_true(done == (error == NULL));
    return error;
}

static void test_progress(void)
{
    Watcher watcher = {0};

    g_assert_null(watch(&watcher, "", 300, 200));
    g_assert_cmpuint(watcher.tiles, ==, 6);
    g_assert_cmpfloat(watcher.fraction, ==, 1);
}

static void test_failing_sink(void)
{
    Watcher watcher = {0};
    g_autoptr(GError) error = watch(&watcher, "", 20000, 20000);

    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
    g_assert_cmpuint(watcher.tiles, ==, 7);
}

static void test_cancel(void)
{
    /* Inside a Siegel disc orbits neither escape nor settle, so one tile would take hours. */
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Watcher watcher = {.cancellable = cancellable};
    g_autoptr(GError) error =
        watch(&watcher,
              "fractal=julia; julia-re=-0.39054087021840005; julia-im=-0.58678790734696875; "
              "center-re=-0.3; center-im=-0.3; view-height=0.1; max-iterations=2e9; range=1,9",
              300, 200);

    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpuint(watcher.tiles, ==, 0);
}

static void test_thin_pictures(void)
{
    static const gint sizes[][2] = {{1, 1}, {20000, 2}, {2, 20000}};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    const FractalChoice *type = NULL;

    for (guint i = 0; (type = fractal_key_nth_choice(fractal_key_find("fractal"), i / 3)); i++) {
        const gint width = sizes[i % 3][0], height = sizes[i % 3][1];
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=%s; max-iterations=50; samples=1e4; steps=0", type->name);
        g_autofree guint8 *pixels = paint(engine, recipe, width, height, FRACTAL_PIXELS_U8);

        /* The last pixel was delivered: it is opaque, or clear where no walker has taken a step. */
        g_assert_cmpuint(pixels[4 * width * height - 1], ==,
                         fractal_recipe_uses(recipe, "walkers") ? 0 : 255);
    }
}

/* A value that is not the default, and lies in the key's usual range. */
static gchar *odd_value(const FractalKey *key)
{
    switch (key->type) {
    case FRACTAL_KEY_CHOICE:
        return g_strdup(fractal_key_nth_choice(key, 1)->name);
    case FRACTAL_KEY_BOOLEAN:
        return g_strdup(g_str_equal(key->fallback, "true") ? "false" : "true");
    case FRACTAL_KEY_RANGE:
    case FRACTAL_KEY_NUMBERS:
        return g_strdup("3,9");
    case FRACTAL_KEY_LAYER:
    case FRACTAL_KEY_FILE:
    case FRACTAL_KEY_COLOR:
    case FRACTAL_KEY_GRADIENT:
        return g_strdup("#12ab34");
    case FRACTAL_KEY_ROWS:
        return g_strdup("xform blur=1");
    default:
        return g_strdup_printf("%g", key->slider_max);
    }
}

/* A saved recipe leaves out the keys that do not apply, so they must not touch the picture. */
static void test_ignored_keys(void)
{
    static const gchar *const looks[] = {"", "lines=true; relief=true; coloring=distance"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    const FractalChoice *type = NULL;
    const FractalKey *key = NULL;

    for (guint i = 0; (type = fractal_key_nth_choice(fractal_key_find("fractal"), i / 2)); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(
            "fractal=%s; max-iterations=40; samples=2e4; steps=9; %s", type->name, looks[i % 2]);

        for (guint k = 0; (key = fractal_key_nth(k)); k++) {
            g_autofree gchar *value = odd_value(key);

            if (!fractal_recipe_uses(recipe, key->name))
                g_assert_true(fractal_recipe_set(recipe, key->name, value, NULL));
        }

        g_autofree gchar *text = fractal_recipe_to_text(recipe);
        g_autoptr(FractalRecipe) saved = recipe_of("%s", text);
        g_autofree guint8 *a = paint(engine, recipe, 40, 30, FRACTAL_PIXELS_U8);
        g_autofree guint8 *b = paint(engine, saved, 40, 30, FRACTAL_PIXELS_U8);
        g_assert_cmpmem(a, 4 * 40 * 30, b, 4 * 40 * 30);
    }
}

typedef struct {
    const guint32 *whole;
    gint width;
    gsize seen;
} Comparison;

static gboolean compare_tile(const FractalRect *tile, gconstpointer pixels, gpointer data,
                             G_GNUC_UNUSED GError **error)
{
    Comparison *comparison = data;

    for (gint y = 0; y < tile->height; y++)
        g_assert_cmpmem((const guint32 *)pixels + y * tile->width, 4 * tile->width,
                        comparison->whole + (tile->y + y) * comparison->width + tile->x,
                        4 * tile->width);
    comparison->seen += (gsize)tile->width * (gsize)tile->height;
    return TRUE;
}

static void test_regions(void)
{
    static const gchar *const texts[] = {"dither=true", "preset=deep-1e-30; antialias=2",
                                         "fractal=nebulabrot; samples=1e5",
                                         "fractal=walkers; steps=50"};
    static const FractalRect regions[] = {{100, 90, 170, 45}, {299, 139, 1, 1}};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", texts[i]);
        g_autofree guint32 *whole = paint(engine, recipe, 300, 140, FRACTAL_PIXELS_U8);
        const FractalPicture picture = {recipe, NULL, 300, 140};
        g_autoptr(GError) error = NULL;

        for (gsize k = 0; k < G_N_ELEMENTS(regions); k++) {
            Comparison comparison = {whole, 300, 0};

            g_assert_true(fractal_render_region(engine, &picture, &regions[k], FRACTAL_PIXELS_U8,
                                                compare_tile, &comparison, NULL, NULL));
            g_assert_cmpuint(comparison.seen, ==, regions[k].width * regions[k].height);
        }
        g_assert_false(fractal_render_region(engine, &picture, &(FractalRect){299, 0, 2, 1},
                                             FRACTAL_PIXELS_U8, compare_tile, NULL, NULL, &error));
        assert_mentions(error, "width cannot be '2'");
    }
}

static void test_bad_requests(void)
{
    Watcher watcher = {0};
    g_autoptr(GError) size = watch(&watcher, "", 10, 0);
    g_autoptr(GError) gradient = watch(&watcher, "gradient=Fractal Down", 10, 10);

    assert_mentions(size, "height cannot be '0'");
    assert_mentions(gradient, "Did you mean 'Fractal Dawn'");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/render/threads", test_threads);
    g_test_add_func("/render/tiling", test_tiling);
    g_test_add_func("/render/progress", test_progress);
    g_test_add_func("/render/failing-sink", test_failing_sink);
    g_test_add_func("/render/cancel", test_cancel);
    g_test_add_func("/render/thin-pictures", test_thin_pictures);
    g_test_add_func("/render/ignored-keys", test_ignored_keys);
    g_test_add_func("/render/regions", test_regions);
    g_test_add_func("/render/bad-requests", test_bad_requests);
    return g_test_run();
}
