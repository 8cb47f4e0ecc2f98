/* The kaleidoscope and inversion. */
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define SIDE 40

/* By angles, where the core reflects. The mirrors start at 20 degrees. */
static double complex fold(double complex place, gint mirrors)
{
    const gdouble first = 20 * G_PI / 180,
                  turn = remainder(carg(place) - first, 2 * G_PI / mirrors);

    return cabs(place) * cexp(I * (first + fabs(turn)));
}

static guint32 count(double complex c)
{
    double complex z = 0;
    guint32 n = 0;

    for (; n < 30 && cabs(z) <= 2; n++)
        z = z * z + c;
    return n;
}

static void test_counts(void)
{
    static const gchar *const types[] = {"mandelbrot", "custom; code=z = z*z + pixel, |z| <= 4",
                                         "walkers; cells=40; walkers=200; steps=3000; climb=false"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i <= 8; i++) {
        const gint mirrors = (const gint[]){5, 1, 2, 32}[i % 4];
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=%s; center-re=0.3; center-im=0.1; view-height=3; max-iterations=30; "
                      "kaleidoscope=%d; "
                      "kaleidoscope-angle=20; inversion=0.9; inversion-re=0.1; inversion-im=-0.2",
                      types[i / 4], mirrors);
        g_autofree guint32 *counts = measure(engine, recipe, SIDE, SIDE);
        gint wrong = 0;

        for (gint y = 0; y < SIDE; y++) {
            for (gint x = 0; x < SIDE; x++) {
                const double complex place = (x + 0.5) / SIDE - 0.5 + I * (0.5 - (y + 0.5) / SIDE);
                const double complex center = 0.1 - 0.2 * I,
                                     point = 0.3 + 0.1 * I + 3 * fold(place, mirrors);

                wrong += counts[y * SIDE + x] != count(center + 0.81 / conj(point - center));
            }
        }
        /* The walkers leave a few cells unfinished. */
        g_assert_cmpint(wrong, <=, i / 4 < 2 ? 0 : SIDE * SIDE / 20);
    }
}

/* The circle takes 4i to i, mirrored and four times smaller. */
static void test_deep_inversion(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) inverted =
        recipe_of("center-re=0; center-im=4; view-height=4e-200; max-iterations=2000; inversion=2; "
                  "kaleidoscope=3");
    g_autoptr(FractalRecipe) plain = recipe_of("center-re=0; center-im=1; view-height=1e-200; "
                                               "max-iterations=2000; flip=true; kaleidoscope=3");
    g_autofree guint32 *counts = measure(engine, inverted, SIDE, SIDE);
    g_autofree guint32 *expected = measure(engine, plain, SIDE, SIDE);
    gint wrong = 0;

    for (gint i = 0; i < SIDE * SIDE; i++)
        wrong += counts[i] != expected[i];
    g_assert_cmpint(wrong, <, 5);
    g_assert_cmpuint(counts[0], !=, counts[SIDE * SIDE / 2 + SIDE / 2]);
}

static gdouble sum_within(const gfloat *densities, gdouble least, gdouble most,
                          gboolean is_upper_left)
{
    gdouble sum = 0;

    for (gint y = 0; y < (is_upper_left ? 100 : 200); y++)
        for (gint x = 0; x < (is_upper_left ? 100 : 200); x++)
            if (hypot(x - 99.5, y - 99.5) > least && hypot(x - 99.5, y - 99.5) < most)
                sum += densities[200 * y + x];
    return sum;
}

static void test_density(void)
{
    const gchar *view = "fractal=buddhabrot; center-re=0; view-height=4; rotation=0; "
                        "max-iterations=50; samples=4e5";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", view);
    g_autoptr(FractalRecipe) mirrored = recipe_of("%s; kaleidoscope=2", view);
    g_autoptr(FractalRecipe) inverted = recipe_of("%s; inversion=1", view);
    g_autofree gfloat *plain = measure(engine, recipe, 200, 200);
    g_autofree gfloat *folded = measure(engine, mirrored, 200, 200);
    g_autofree gfloat *turned = measure(engine, inverted, 200, 200);

    g_assert_cmpfloat_with_epsilon(
        sum_within(folded, 0, 99, FALSE) / sum_within(plain, 0, 99, TRUE), 4, 0.15);
    g_assert_cmpfloat_with_epsilon(
        sum_within(turned, 50, 100, FALSE) / sum_within(plain, 25, 50, FALSE), 1, 0.04);
    for (gint i = 0; i < 200; i++)
        g_assert_cmpfloat(folded[200 * 70 + i], ==, folded[200 * 129 + 199 - i]);
}

/* What is under the pointer stays there. */
static void test_navigation(void)
{
    g_autoptr(FractalRecipe) recipe = recipe_of("kaleidoscope=3; inversion=0.7; rotation=10");
    g_auto(GStrv) points = g_new0(gchar *, 5);

    fractal_recipe_locate(recipe, 0.3, -0.2, &points[0], &points[1]);
    g_assert_true(fractal_recipe_navigate(
        recipe, &(FractalGesture){FRACTAL_GESTURE_ZOOM_AT, 0.3, -0.2, .amount = 0.25}, NULL));
    fractal_recipe_locate(recipe, 0.3, -0.2, &points[2], &points[3]);
    for (gsize i = 0; i < 2; i++)
        g_assert_cmpfloat_with_epsilon(g_ascii_strtod(points[i], NULL),
                                       g_ascii_strtod(points[i + 2], NULL), 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/warp/counts", test_counts);
    g_test_add_func("/warp/deep-inversion", test_deep_inversion);
    g_test_add_func("/warp/density", test_density);
    g_test_add_func("/warp/navigation", test_navigation);
    return g_test_run();
}
