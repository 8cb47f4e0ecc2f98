/* Whole pictures against those of flam3, which tests/flames/make-pictures.sh made. */
#include "support/support.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

#define WIDTH 96
#define HEIGHT 54

static GdkPixbuf *read_picture(const gchar *name, const gchar *seed)
{
    g_autofree gchar *file = g_strconcat(name, "-", seed, ".png", NULL);
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_new_from_file(
        g_test_get_filename(G_TEST_DIST, "tests", "flames", file, NULL), NULL);

    g_assert_nonnull(picture);
    return gdk_pixbuf_add_alpha(picture, FALSE, 0, 0, 0);
}

/* The mean difference of the colours, and that of their sums. */
static gdouble compare(const guint8 *a, const guint8 *b, gdouble *bias)
{
    gdouble sum = 0;

    *bias = 0;
    for (gsize i = 0; i < 4 * WIDTH * HEIGHT; i++) {
        sum += ABS(a[i] - b[i]);
        *bias += (a[i] - b[i]) / (3.0 * WIDTH * HEIGHT);
    }
    return sum / (3 * WIDTH * HEIGHT);
}

/* Ours may differ from flam3's little more than two of its own seeds do. */
static void test_picture(gconstpointer name)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autofree gchar *file = g_strconcat(name, ".flame", NULL);
    g_autoptr(GdkPixbuf) one = read_picture(name, "a");
    g_autoptr(GdkPixbuf) other = read_picture(name, "b");
    gdouble bias = 0;

    g_assert_true(fractal_recipe_load(
        recipe, g_test_get_filename(G_TEST_DIST, "tests", "flames", file, NULL), NULL, NULL, NULL));
    g_assert_true(fractal_recipe_set_number(recipe, "samples", 1000 * WIDTH * HEIGHT, NULL));

    g_autofree guint8 *ours = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
    const gdouble chance =
        compare(gdk_pixbuf_read_pixels(other), gdk_pixbuf_read_pixels(one), &bias);
    g_assert_cmpfloat(compare(ours, gdk_pixbuf_read_pixels(one), &bias), <, 1.25 * chance + 0.1);
    g_assert_cmpfloat_with_epsilon(bias, 0, 0.3);
}

int main(int argc, char **argv)
{
    static const gchar *const names[] = {"crowd", "discs", "clouds", "rings", "sheep", "xaos"};

    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree gchar *path = g_strconcat("/flam3/", names[i], NULL);

        g_test_add_data_func(path, names[i], test_picture);
    }
    return g_test_run();
}
