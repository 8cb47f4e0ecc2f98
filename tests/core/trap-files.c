/* The files of image traps: large ones, and where they may lie. */
#include "base/image.h"
#include "catalog/paths.h"
#include "formats/pictures/trap.h"
#include "support/support.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gstdio.h>
#include <png.h>
#include <unistd.h>

#define WIDTH 6144
#define HEIGHT 9

static void append(png_structp png, png_bytep bytes, gsize size)
{
    g_byte_array_append(png_get_io_ptr(png), bytes, (guint)size);
}

/* Red goes by the column, and green by the row. Every third column is clear and blue. */
static GBytes *make_png(gint interlacing)
{
    GByteArray *file = g_byte_array_new();
    g_autofree guint8 *pixels = g_malloc((gsize)4 * WIDTH * HEIGHT);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_bytep rows[HEIGHT];

    for (gsize y = 0; y < HEIGHT; y++) {
        rows[y] = pixels + (gsize)4 * WIDTH * y;
        for (gsize x = 0; x < WIDTH; x++)
            memcpy(rows[y] + 4 * x,
                   (const guint8[]){(guint8)(x / 3), (guint8)(30 * y), x % 3 == 1 ? 255 : 0,
                                    x % 3 == 1 ? 0 : 255},
                   4);
    }
    png_set_write_fn(png, file, append, NULL);
    png_set_IHDR(png, info, WIDTH, HEIGHT, 8, PNG_COLOR_TYPE_RGB_ALPHA, interlacing, 0, 0);
    png_set_rows(png, info, rows);
    png_write_png(png, info, 0, NULL);
    png_destroy_write_struct(&png, &info);
    return g_byte_array_free_to_bytes(file);
}

/* Three pixels become two, each way: one whole, and half of the one between. */
static void test_shrinking(void)
{
    for (gint interlacing = 0; interlacing < PNG_INTERLACE_LAST; interlacing++) {
        g_autoptr(GBytes) file = make_png(interlacing);
        g_autoptr(FractalImage) image = fractal_trap_decode(file, NULL);
        const guint8 *rgba = image->rgba;

        g_assert_cmpint(image->levels[0].width, ==, 4096);
        g_assert_cmpint(image->levels[0].height, ==, 6);
        for (guint y = 0; y < 6; y++)
            for (guint x = 0; x < 4096; x++, rgba += 4) {
                const guint8 right[] = {(guint8)(x / 2), (guint8)(90 * (y / 2) + (y % 2 ? 50 : 10)),
                                        0, 170};

                g_assert_cmpmem(rgba, 4, right, 4);
            }
    }
}

static void test_jpeg_that_lies(void)
{
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 8, 8);
    g_autoptr(GError) error = NULL;
    gchar *jpeg = NULL;
    gsize size = 0, at = 0;

    gdk_pixbuf_fill(pixbuf, 0);
    g_assert_true(gdk_pixbuf_save_to_buffer(pixbuf, &jpeg, &size, "jpeg", NULL, NULL));
    while (memcmp(jpeg + at, "\xff\xc0", 2) != 0)
        at++;
    /* The height and the width, in the header of the frame. */
    memset(jpeg + at + 5, 0x40, 4);

    g_autoptr(GBytes) file = g_bytes_new_take(jpeg, size);
    g_assert_null(fractal_trap_decode(file, &error));
    assert_mentions(error, "16448 x 16448");
}

static void test_confinement(void)
{
    static const struct {
        const gchar *name;
        gboolean is_within;
    } cases[] = {{"a.ggr", TRUE},
                 {"below/../a.ggr", TRUE},
                 {"../b.ggr", FALSE},
                 {"link.ggr", FALSE},
                 {"../own2/c.ggr", FALSE}};
    g_autoptr(TemporaryPath) root = temporary_path_new("root");
    g_autofree gchar *folder = g_build_filename(root, "own", NULL);
    g_autofree gchar *start = g_get_current_dir();

    g_assert_true(g_mkdir_with_parents(folder, 0700) == 0 && g_chdir(folder) == 0 &&
                  g_mkdir("below", 0700) == 0 && g_mkdir("../own2", 0700) == 0);
    g_assert_true(
        g_file_set_contents("a.ggr", "", 0, NULL) && g_file_set_contents("../b.ggr", "", 0, NULL) &&
        g_file_set_contents("../own2/c.ggr", "", 0, NULL) && symlink("../b.ggr", "link.ggr") == 0);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("gradient=%s/%s; image-file=%s/%s", folder,
                                                    cases[i].name, folder, cases[i].name);

        fractal_recipe_confine_files(recipe, folder);
        g_assert_cmpint(fractal_recipe_is_set(recipe, "gradient"), ==, cases[i].is_within);
        g_assert_cmpint(fractal_recipe_is_set(recipe, "image-file"), ==, cases[i].is_within);
    }
    g_assert_cmpint(g_chdir(start), ==, 0);
    remove_tree(root);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/trap-files/shrinking", test_shrinking);
    g_test_add_func("/trap-files/jpeg-that-lies", test_jpeg_that_lies);
    g_test_add_func("/trap-files/confinement", test_confinement);
    return g_test_run();
}
