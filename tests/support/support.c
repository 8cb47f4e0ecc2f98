#include "support/support.h"

#include "catalog/settings.h"

#include <glib/gstdio.h>

typedef struct {
    gpointer pixels;
    gint width;
    gsize element_size;
} Canvas;

FractalRecipe *recipe_of(const gchar *format, ...)
{
    g_autoptr(GError) error = NULL;
    va_list arguments;

    va_start(arguments, format);
    g_autofree gchar *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    FractalRecipe *recipe = fractal_recipe_new_from_text(text, &error);
    g_assert_no_error(error);
    return recipe;
}

FractalEngine *engine_of(const gchar *isa, guint threads)
{
    g_autoptr(GError) error = NULL;
    FractalIsa chosen = FRACTAL_BASELINE;

    g_assert_true(fractal_isa_find(isa, &chosen));

    FractalEngine *engine = fractal_engine_new(threads, &error);
    g_assert_no_error(error);
    if (isa)
        engine->isa = chosen;
    return engine;
}

static void add_from_isa(FractalIsa first, const gchar *path, GTestDataFunc test)
{
    for (FractalIsa isa = first; isa < FRACTAL_N_ISAS; isa++) {
        g_autofree gchar *full = g_strconcat(path, "/", fractal_isa_get_name(isa), NULL);
#ifdef __SANITIZE_THREAD__
        /* Races are the same on every instruction set, and this is slow enough on one. */
        FractalIsa best = FRACTAL_BASELINE;

        if (fractal_isa_find(NULL, &best) && isa != best)
            continue;
#endif
        if (fractal_isa_is_supported(isa))
            g_test_add_data_func(full, fractal_isa_get_name(isa), test);
    }
}

void add_for_each_isa(const gchar *path, GTestDataFunc test)
{
    add_from_isa(FRACTAL_BASELINE, path, test);
}

void add_for_each_fused_isa(const gchar *path, GTestDataFunc test)
{
    add_from_isa(FRACTAL_BASELINE + 1, path, test);
}

static gboolean place(const FractalRect *tile, gconstpointer pixels, gpointer data,
                      G_GNUC_UNUSED GError **error)
{
    const Canvas *canvas = data;

    fractal_tile_place(tile, pixels, canvas->element_size, canvas->pixels, canvas->width);
    return TRUE;
}

static Canvas new_canvas(gint width, gint height, gsize element_size)
{
    return (Canvas){g_malloc0((gsize)width * (gsize)height * element_size), width, element_size};
}

gpointer paint(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height,
               FractalPixelFormat format)
{
    g_autoptr(GError) error = NULL;
    Canvas canvas = new_canvas(width, height, fractal_pixel_size(format));
    const FractalPicture picture = {recipe, NULL, width, height};

    fractal_render(engine, &picture, format, place, &canvas, NULL, &error);
    g_assert_no_error(error);
    return canvas.pixels;
}

gpointer measure(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height)
{
    g_autoptr(GError) error = NULL;
    const FractalRenderer *renderer = fractal_recipe_get_renderer(recipe);
    const FractalLayout layout = renderer->get_layout(fractal_recipe_get_settings(recipe));
    Canvas canvas = new_canvas(width, height, sizeof(guint32) * layout.channels);
    FractalRequest request;
    const FractalPicture picture = {recipe, NULL, width, height};
    const FractalJob job = {engine, NULL, 0, 1};
    const FractalSink sink = {.func = place, .data = &canvas};

    if (fractal_request_init(&request, &picture, &error))
        renderer->measure(&job, &request, &sink, &error);
    g_assert_no_error(error);
    return canvas.pixels;
}

GError *refusal(FractalEngine *engine, const FractalRecipe *recipe, gint width, gint height)
{
    const FractalPicture picture = {recipe, NULL, width, height};
    GError *error = NULL;

    g_assert_false(fractal_render(engine, &picture, FRACTAL_PIXELS_U8, place, NULL, NULL, &error));
    return error;
}

TemporaryPath *temporary_path_new(const gchar *name)
{
    g_autofree gchar *folder = g_dir_make_tmp("fractal-layer-XXXXXX", NULL);

    return g_build_filename(folder, name, NULL);
}

void temporary_path_free(TemporaryPath *path)
{
    g_autofree gchar *folder = g_path_get_dirname(path);

    g_remove(path);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
    g_free(path);
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the folders
void remove_tree(const gchar *path)
{
    g_autoptr(GDir) folder =
        g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open(path, 0, NULL);

    for (const gchar *name = NULL; folder && (name = g_dir_read_name(folder));) {
        g_autofree gchar *child = g_build_filename(path, name, NULL);

        remove_tree(child);
    }
    g_assert_cmpint(g_remove(path), ==, 0);
}

void assert_mentions(const GError *error, const gchar *text)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, text))
        g_error("\"%s\" does not mention \"%s\"", error->message, text);
}
