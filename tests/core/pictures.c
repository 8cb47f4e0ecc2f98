/* PNG and TIFF files, read back by their own libraries; and GIMP's gradients. */
#include "color/palette.h"
#include "color/segments.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <math.h>
#include <png.h>
#include <tiffio.h>

#define WIDTH 300
#define HEIGHT 140
#define SCENE                                                                                      \
    "fractal=julia; inside=#20406080; gradient=#ff000040,#00ff00,#0000ff; max-iterations=50"

/* libpng's simple reader would make 16 bits linear. */
static void read_png(const gchar *path, guint8 *pixels, gsize row_size)
{
    FILE *file = g_fopen(path, "rb");
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);

    png_init_io(png, file);
    png_read_png(png, info, G_BYTE_ORDER == G_LITTLE_ENDIAN ? PNG_TRANSFORM_SWAP_ENDIAN : 0, NULL);
    g_assert_cmpuint(png_get_rowbytes(png, info), ==, row_size);
    g_assert_cmpuint(png_get_image_height(png, info), ==, HEIGHT);
    for (gsize y = 0; y < HEIGHT; y++)
        memcpy(pixels + y * row_size, png_get_rows(png, info)[y], row_size);
    png_destroy_read_struct(&png, &info, NULL);
    g_assert_cmpint(fclose(file), ==, 0);
}

static void read_tiff(const gchar *path, guint8 *pixels, gsize row_size)
{
    TIFF *tiff = TIFFOpen(path, "r");

    g_assert_cmpint(TIFFScanlineSize(tiff), ==, (tmsize_t)row_size);
    for (guint32 y = 0; y < HEIGHT; y++)
        g_assert_cmpint(TIFFReadScanline(tiff, pixels + y * row_size, y, 0), ==, 1);
    TIFFClose(tiff);
}

static void test_files(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 3);
    g_autoptr(FractalRecipe) recipe = recipe_of(SCENE);
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    const FractalPicture picture = {recipe, NULL, WIDTH, HEIGHT};

    for (guint i = 0; i < 5; i++) {
        const FractalPixelFormat type = i % 3;
        const gsize row_size = WIDTH * fractal_pixel_size(type);
        g_autoptr(TemporaryPath) path = temporary_path_new(i < 3 ? "a.TIF" : "a.png");
        g_autofree guint8 *right = paint(engine, recipe, WIDTH, HEIGHT, type);
        g_autofree guint8 *read = g_malloc(row_size * HEIGHT);
        g_autoptr(FractalRecipe) loaded = fractal_recipe_new();

        g_assert_true(fractal_save_picture(engine, &picture, type, path, NULL, NULL));
        (i < 3 ? read_tiff : read_png)(path, read, row_size);
        g_assert_cmpmem(read, row_size * HEIGHT, right, row_size * HEIGHT);
        g_assert_true(fractal_recipe_load(loaded, path, NULL, NULL, NULL));

        g_autofree gchar *again = fractal_recipe_to_text(loaded);
        g_assert_cmpstr(again, ==, text);
    }
}

static void cancel(G_GNUC_UNUSED gdouble fraction, gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
}

static void test_cancelled(void)
{
    static const gchar *const names[] = {"a.png", "a.tif", "a.npy"};
    g_autoptr(FractalRecipe) recipe = recipe_of(SCENE);

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(TemporaryPath) path = temporary_path_new(names[i]);
        g_autoptr(GError) error = NULL;

        fractal_engine_set_progress(engine, cancel, cancellable);
        fractal_save_picture(engine, &(FractalPicture){recipe, NULL, WIDTH, HEIGHT},
                             FRACTAL_PIXELS_U8, path, cancellable, &error);
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    }
}

/* One segment from red to blue. The answers are worked out by hand, a quarter of the way along. */
static void test_blends(void)
{
    static const struct {
        const gchar *middle, *modes;
        gdouble rgba[4];
    } cases[] = {
        {"0.5", "0 0", {0.75, 0, 0.25, 1}},
        {"0,25", "0 0", {0.5, 0, 0.5, 1}},
        {"0.0625", "1 0", {1 - G_SQRT2 / 2, 0, G_SQRT2 / 2, 1}},
        {"0.5", "2 0", {0.853553, 0, 0.146447, 1}},
        {"0.5", "3 0", {0.338562, 0, 0.661438, 1}},
        {"0.5", "4 0", {0.968246, 0, 0.031754, 1}},
        {"0.2", "5 0", {0, 0, 1, 1}},
        {"0.5", "0 1", {1, 1, 0, 1}},
        {"0.5", "0 2", {1, 0, 0.5, 1}},
        {"0.5", "0 0 1 4", {0.25, 0.25, 0.25, 0.75}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree gchar *text =
            g_strdup_printf("GIMP Gradient\r\nName: a\r\n1\r\n0 %s 1  1 0 0 1\t0 0 1 1 %s",
                            cases[i].middle, cases[i].modes);
        g_autoptr(FractalPalette) palette = fractal_segments_parse(text, NULL);
        gdouble rgba[4];

        fractal_palette_sample(palette, 0.25, rgba);
        for (gsize c = 0; c < 4; c++)
            g_assert_cmpfloat_with_epsilon(rgba[c], cases[i].rgba[c], 1e-3);
    }
}

static void test_damaged_gradients(void)
{
    static const gchar *const cases[][2] = {
        {"GIMP Palette\n1\n", "not a GIMP gradient"},
        {"GIMP Gradient\nName: a\n0\n", "not a GIMP gradient"},
        {"GIMP Gradient\n2\n0 0.2 0.5 0 0 0 1 1 1 1 1 0 0\n", "segment 2"},
        {"GIMP Gradient\n1\n0 0.5 1 0 0 0 1 1 1 1 1 9 0\n", "segment 1"},
        {"GIMP Gradient\n1\n0 0.5 1 0 0 0 1 1 1 1 1 0 0 1\n", "segment 1"},
        {"GIMP Gradient\n1\n0 1.5 1 0 0 0 1 1 1 1 1 0 0\n", "midpoint"},
        {"GIMP Gradient\n1\n0 0.5 0.9 0 0 0 1 1 1 1 1 0 0\n", "gaps"},
        {"GIMP Gradient\n1\n0 0.5 1 0 0 0 1 1 nan 1 1 0 0\n", "segment 1"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(fractal_segments_parse(cases[i][0], &error));
        assert_mentions(error, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/pictures/files", test_files);
    g_test_add_func("/pictures/cancelled", test_cancelled);
    g_test_add_func("/pictures/blends", test_blends);
    g_test_add_func("/pictures/damaged-gradients", test_damaged_gradients);
    return g_test_run();
}
