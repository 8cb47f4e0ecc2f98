/* Escape-time counts and values against MPFR. */
#include "support/exact.h"
#include "support/support.h"

#include <math.h>

#define SEAHORSE "center-re=-0.743643887037151; center-im=0.131825904205330; "

static void test_counts(gconstpointer isa)
{
    static const gchar *const views[] = {
        "",
        SEAHORSE "view-height=2e-4",
        "fractal=multibrot; power=5; rotation=-100; stretch=1.7; stretch-angle=20; flip=true",
        "fractal=tricorn; rotation=30",
        "fractal=tricorn; power=3; escape-radius=50",
        "fractal=burning-ship; center-re=-1.755; center-im=-0.03; view-height=0.1",
        "fractal=burning-ship; power=16",
        "fractal=julia; julia-re=-0.7; julia-im=0.27015",
        "fractal=julia; formula=tricorn; power=4; julia-re=0.6; julia-im=0.3",
        "fractal=julia; formula=burning-ship; julia-re=0.3; julia-im=-1",
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("max-iterations=400; %s", views[i]);
        assert_exact_counts(engine, recipe, 150);
    }
}

static void test_known_points(void)
{
    /* c = -3, -2, -1, 0, 1, 2, 3. Both -2 and, at first, 2 touch the circle without leaving it. */
    static const guint32 expected[] = {1, 50, 50, 50, 3, 2, 1};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = recipe_of("center-re=0; view-height=1; max-iterations=50");
    g_autofree guint32 *counts = measure(engine, recipe, 7, 1);

    g_assert_cmpmem(counts, sizeof expected, expected, sizeof expected);
}

static void test_smooth_values(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (guint power = 2; power <= 16; power++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("power=%u; max-iterations=15; antialias=1; gradient=#000000,#ffffff; "
                      "mapping=linear; range=-4,20; cycles=1",
                      power);
        g_autofree gfloat *pixels = paint(engine, recipe, 16, 9, FRACTAL_PIXELS_FLOAT);

        for (gint y = 0; y < 9; y++) {
            for (gint x = 0; x < 16; x++) {
                const gdouble v = exact_at(recipe, 16, 9, x + 0.5, y + 0.5).smooth;
                g_assert_cmpfloat_with_epsilon(pixels[4 * (16 * y + x)],
                                               isnan(v) ? 0 : (v + 4) / 24, 2e-6);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/escape/counts", test_counts);
    add_for_each_isa("/escape/smooth-values", test_smooth_values);
    g_test_add_func("/escape/known-points", test_known_points);
    return g_test_run();
}
