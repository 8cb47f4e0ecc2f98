/* The density renderer against a plain sampler. */
#include "support/plain-density.h"
#include "support/support.h"

#include <math.h>

#define SIDE 7
#define AREA (SIDE * SIDE)

static gdouble l1_error(const gfloat *ours, gsize stride, const gfloat *right)
{
    gdouble difference = 0, total = 0;

    for (gsize i = 0; i < AREA; i++) {
        difference += fabsf(ours[i * stride] - right[i]);
        total += right[i];
    }
    return difference / total;
}

static void test_unbiased(void)
{
    /* The bounds are about twice the plain sampler's own noise. */
    static const struct {
        const gchar *text;
        guint64 draws;
        gdouble bound;
    } cases[] = {
        {"", 4000000, 0.02},
        {"rotation=0; min-iterations=0", 2000000, 0.02},
        {"rotation=25; flip=true; formula=tricorn", 4000000, 0.03},
        {"formula=burning-ship; min-iterations=5", 2000000, 0.025},
        {"fractal=anti-buddhabrot; max-iterations=30", 2000000, 0.02},
        {"center-re=-0.16; center-im=1.03; view-height=0.25", 30000000, 0.06},
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=buddhabrot; min-iterations=10; max-iterations=60; samples=1e6; %s",
                      cases[i].text);
        g_autofree gfloat *ours = measure(engine, recipe, SIDE, SIDE);
        g_autofree gfloat *right = plain_density(recipe, SIDE, cases[i].draws, 1);

        g_test_message("%s: %g", cases[i].text, l1_error(ours, 1, right));
        g_assert_cmpfloat(l1_error(ours, 1, right), <, cases[i].bound);
    }
}

static void test_channels(gconstpointer isa)
{
    static const guint limits[] = {20, 60, 9};
    const gchar *view = "min-iterations=3; center-im=0.2";
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);
    g_autoptr(FractalRecipe) nebula =
        recipe_of("fractal=nebulabrot; max-iterations=20; green-iterations=60; blue-iterations=9; "
                  "samples=400000; %s",
                  view);
    g_autofree gfloat *ours = engine ? measure(engine, nebula, SIDE, SIDE) : NULL;

    for (gsize c = 0; ours && c < 3; c++) {
        g_autoptr(FractalRecipe) one =
            recipe_of("fractal=buddhabrot; max-iterations=%u; %s", limits[c], view);
        g_autofree gfloat *right = plain_density(one, SIDE, 1000000, 1);

        g_assert_cmpfloat(l1_error(ours + c, 3, right), <, 0.025);
    }
}

static void test_seeds_and_threads(void)
{
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) many = engine_of(NULL, 5);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=nebulabrot; power=3; samples=1e5");
    g_autofree gfloat *a = measure(one, recipe, 140, 50);
    g_autofree gfloat *b = measure(many, recipe, 140, 50);

    fractal_recipe_set(recipe, "seed", "2", NULL);
    g_autofree gfloat *c = measure(many, recipe, 140, 50);
    g_assert_cmpmem(a, 140 * 50 * 12, b, 140 * 50 * 12);
    g_assert_cmpint(memcmp((gpointer)a, (gpointer)c, 140 * 50 * 12), !=, 0);
}

static gdouble mean_alpha(FractalEngine *engine, const gchar *more, gint side)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=buddhabrot; max-iterations=200; gamma=1; gradient=#ffffff00,#ffffff; %s", more);
    g_autofree gfloat *pixels = paint(engine, recipe, side, side, FRACTAL_PIXELS_FLOAT);
    gdouble sum = 0;

    for (gint i = 0; i < side * side; i++)
        sum += pixels[4 * i + 3];
    return sum / side / side;
}

static void test_exposure(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    const gdouble usual = mean_alpha(engine, "samples=2e5", 100);

    g_assert_cmpfloat(usual, >, 0.03);
    g_assert_cmpfloat_with_epsilon(mean_alpha(engine, "samples=1e6", 400) / usual, 1, 0.06);
    g_assert_cmpfloat_with_epsilon(mean_alpha(engine, "samples=2e5; exposure=-1", 100) / usual, 0.5,
                                   0.01);
    g_assert_cmpfloat(mean_alpha(engine, "samples=2e5; center-re=50; view-height=1e-3", 20), ==, 0);
}

static void test_refusals(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) plain = recipe_of("fractal=nebulabrot");
    g_autoptr(FractalRecipe) deep = recipe_of("fractal=buddhabrot; view-height=1e-30");
    g_autoptr(GError) large = refusal(engine, plain, FRACTAL_MAX_SIDE, FRACTAL_MAX_SIDE);
    g_autoptr(GError) small = refusal(engine, deep, 10, 10);

    assert_mentions(large, "of memory");
    assert_mentions(small, "buddhabrot cannot zoom deeper");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/density/unbiased", test_unbiased);
    add_for_each_isa("/density/channels", test_channels);
    g_test_add_func("/density/seeds-and-threads", test_seeds_and_threads);
    g_test_add_func("/density/exposure", test_exposure);
    g_test_add_func("/density/refusals", test_refusals);
    return g_test_run();
}
