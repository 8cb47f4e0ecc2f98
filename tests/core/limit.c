/* The automatic iteration limit, against much higher limits and known counts. */
#include "support/support.h"

#include <math.h>

#define WIDTH 48
#define HEIGHT 27
#define AREA ((gsize)WIDTH * HEIGHT)

static guint32 largest(const guint32 *counts, gsize n)
{
    guint32 most = 0;

    for (gsize i = 0; i < n; i++)
        most = MAX(most, counts[i]);
    return most;
}

static void test_cheap_views(void)
{
    /* Each has an inside. In the last two, most of the outside is slow to escape. */
    static const gchar *const views[] = {
        "",
        "center-re=-0.75; center-im=0.005; view-height=0.002",
        "center-re=0.25; view-height=1e-5",
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) automatic = recipe_of("%s", views[i]);
        g_autoptr(FractalRecipe) patient = recipe_of("%s; max-iterations=2000000", views[i]);
        g_autofree guint32 *counts = measure(engine, automatic, 100, 60);
        g_autofree guint32 *small = measure(engine, automatic, 9, 20);
        g_autofree guint32 *right = measure(engine, patient, 100, 60);
        const guint32 limit = largest(counts, 6000);
        guint falsely_black = 0;

        for (gsize k = 0; k < 6000; k++)
            falsely_black += counts[k] == limit && right[k] < 2000000;
        g_assert_cmpuint(falsely_black, <=, 6);
        g_assert_cmpuint(largest(small, 180), ==, limit);
    }
}

/* The middle of this view is inside a minibrot, and only its far ends are outside. */
static void test_panorama(void)
{
    const gchar *view =
        "center-re=-0.76156059478939; center-im=-0.08475574234845; view-height=6e-8";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) automatic = recipe_of("%s", view);
    g_autoptr(FractalRecipe) patient = recipe_of("%s; max-iterations=2000000", view);
    g_autofree guint32 *counts = measure(engine, automatic, 200, 20);
    g_autofree guint32 *right = measure(engine, patient, 200, 20);
    guint falsely_black = 0;

    for (gsize k = 0; k < 4000; k++)
        falsely_black += counts[k] < right[k] && right[k] < 2000000;
    g_assert_cmpuint(falsely_black, <=, 4);
}

/* In these, a few more points escape at every limit. */
static void test_endless_escapes(void)
{
    static const struct {
        const gchar *view;
        guint32 affordable;
    } cases[] = {
        {"fractal=burning-ship; center-re=-0.5; center-im=-0.7; view-height=0.3", 64000},
        {"center-re=-0.7461; center-im=0.07254; view-height=3.5e-4", 256000},
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) automatic = recipe_of("%s", cases[i].view);
        g_autoptr(FractalRecipe) patient = recipe_of("%s; max-iterations=1024000", cases[i].view);
        g_autofree guint32 *counts = measure(engine, automatic, WIDTH, HEIGHT);
        g_autofree guint32 *right = measure(engine, patient, WIDTH, HEIGHT);
        const guint32 limit = largest(counts, AREA);
        gsize falsely_black = 0;

        for (gsize k = 0; k < AREA; k++)
            falsely_black += counts[k] == limit && right[k] < 1024000;
        g_assert_cmpuint(limit, <=, cases[i].affordable);
        g_assert_cmpuint(falsely_black, <=, AREA * 3 / 100);
    }
}

/* At e beyond the cusp, an orbit takes about pi / sqrt(e) steps. */
static void test_late_escapes(void)
{
    static const gchar *const views[] = {"center-re=0.250000000005; view-height=1e-17",
                                         "center-re=0.25000000004; view-height=1e-30"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", views[i]);
        g_autofree guint32 *counts = measure(engine, recipe, WIDTH, HEIGHT);
        const gdouble steps = G_PI / sqrt(fractal_recipe_get_number(recipe, "center-re") - 0.25);

        for (gsize k = 0; k < AREA; k++)
            g_assert_cmpfloat_with_epsilon(counts[k], steps, 20);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/limit/cheap-views", test_cheap_views);
    g_test_add_func("/limit/panorama", test_panorama);
    g_test_add_func("/limit/endless-escapes", test_endless_escapes);
    g_test_add_func("/limit/late-escapes", test_late_escapes);
    return g_test_run();
}
