/* Deep zoom against direct iteration in MPFR. */
#include "escape/deep/orbit.h"
#include "support/answers.h"
#include "support/copies.h"
#include "support/exact.h"
#include "support/support.h"

#include <math.h>

#define SEAHORSE                                                                                   \
    "center-re=-0.743643887037158704752191506114774; "                                             \
    "center-im=0.131825904205311970493132056385139"
/* Points of the boundary that are known exactly serve at any depth. Here, orbits graze the circle.
 */
#define TIP "center-re=-2; center-im=0"

static void check(FractalEngine *engine, const gchar *text, guint tries)
{
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", text);

    assert_exact_counts(engine, recipe, tries);
}

static void test_change_of_method(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (guint depth = 10; depth <= 16; depth++) {
        g_autofree gchar *text = g_strdup_printf(
            SEAHORSE "; view-height=3e-%u; max-iterations=9000; rotation=%u", depth, depth * depth);
        check(engine, text, 12);
    }
}

static void test_exponent_ranges(gconstpointer isa)
{
    static const guint depths[] = {75, 150, 154, 158, 305, 308, 312, 324, 700};
    static const gchar *const places[] = {
        "center-re=0; center-im=1",
        TIP,
        "fractal=burning-ship; " TIP,
        "fractal=tricorn; stretch=3; stretch-angle=20; " TIP,
        "fractal=julia; julia-re=0; julia-im=1",
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(depths) * G_N_ELEMENTS(places); i++) {
        g_autofree gchar *text =
            g_strdup_printf("%s; view-height=1e-%u; max-iterations=5000",
                            places[i % G_N_ELEMENTS(places)], depths[i / G_N_ELEMENTS(places)]);
        check(engine, text, 6);
    }
}

static void test_julia_near_zero(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (guint depth = 4; depth <= 24; depth += 2) {
        g_autofree gchar *square = g_strdup_printf(
            "fractal=julia; julia-re=0; julia-im=1; view-height=1e-%u; max-iterations=900", depth);
        /* For an even power p, c = -2^(1/(p-1)) takes 0 to a repelling fixed point. */
        g_autofree gchar *steep =
            g_strdup_printf("fractal=julia; power=4; "
                            "julia-re=-1.2599210498948731647672106072782283505702514647015; "
                            "julia-im=0; view-height=1e-%u; max-iterations=900",
                            depth / 2);

        check(engine, square, 30);
        check(engine, steep, 30);
    }
}

static FractalRecipe *minibrot_near(FractalEngine *engine, const FractalRecipe *recipe)
{
    g_autoptr(GError) error = NULL;
    FractalRecipe *found = fractal_find_minibrot(engine, recipe, NULL, &error);

    g_assert_no_error(error);
    return found;
}

static void test_known_minibrot(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) start = recipe_of("center-re=-1.74; center-im=0.01; view-height=0.5");
    g_autoptr(FractalRecipe) found = minibrot_near(engine, start);
    const gdouble c = fractal_recipe_get_number(found, "center-re");

    /* Period 3 means c^3 + 2c^2 + c + 1 = 0. That copy is about 0.04 long. */
    g_assert_cmpfloat_with_epsilon(((c + 2) * c + 1) * c + 1, 0, 1e-7);
    g_assert_cmpfloat(fractal_recipe_get_number(found, "center-im"), ==, 0);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(found, "view-height"), 0.1, 0.02);
}

static void test_minibrots(void)
{
    static const gchar *const starts[] = {
        "center-re=0; center-im=1; view-height=1e-20",
        "center-re=0; center-im=1; view-height=1e-170",
        TIP "; view-height=1e-100",
        "power=3; center-re=0.3406250193166066; center-im=1.2712298784187062; view-height=1e-12",
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autoptr(FractalRecipe) start = recipe_of("%s", starts[i]);
        g_autoptr(FractalRecipe) found = minibrot_near(engine, start);
        g_autofree guint32 *counts = measure(engine, found, 31, 31);
        const guint32 limit = counts[15 * 31 + 15];
        guint inside = 0;

        /* The Mandelbrot set's area is 1.5, and the frame's is 25. */
        for (gsize k = 0; k < 31 * 31; k++)
            inside += counts[k] == limit;
        g_assert_cmpuint(inside, >, 45);
        g_assert_cmpuint(inside, <, 85);
        fractal_recipe_set_number(found, "max-iterations", 6 * counts[0], NULL);
        assert_exact_counts(engine, found, 20);
    }
}

static void test_going_on(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    for (guint clicks = 0; fractal_recipe_get_depth(recipe) < 100; clicks++) {
        g_autoptr(FractalRecipe) from = recipe;

        g_assert_cmpuint(clicks, <, 6);
        recipe = minibrot_near(engine, from);
    }
}

static void test_smooth_values(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of(TIP "; view-height=1e-40; max-iterations=200; antialias=1; mapping=linear; "
                      "gradient=#000000,#ffffff; range=60,80; cycles=1");
    g_autofree gfloat *pixels = paint(engine, recipe, 8, 8, FRACTAL_PIXELS_FLOAT);

    for (gint y = 0; y < 8; y++)
        for (gint x = 0; x < 8; x++)
            g_assert_cmpfloat_with_epsilon(60 + 20 * pixels[4 * (8 * y + x)],
                                           exact_at(recipe, 8, 8, x + 0.5, y + 0.5).smooth, 1e-4);
}

static void test_same_bits(gconstpointer isa)
{
    g_autoptr(FractalEngine) best = engine_of(NULL, 1);
    g_autoptr(FractalEngine) engine = engine_of(isa, 3);
    g_autoptr(FractalRecipe) recipe =
        recipe_of(SEAHORSE "; view-height=1e-14; max-iterations=9000; antialias=2");

    g_autofree gfloat *a = paint(best, recipe, 140, 20, FRACTAL_PIXELS_FLOAT);
    g_autofree gfloat *b = paint(engine, recipe, 140, 20, FRACTAL_PIXELS_FLOAT);
    g_assert_cmpmem(a, 140 * 20 * 16, b, 140 * 20 * 16);
}

static void test_shared_orbit(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("center-re=0; center-im=1; view-height=1e-50; max-iterations=1000");

    fractal_engine_share_orbits(engine);
    assert_exact_counts(engine, recipe, 5);

    g_autoptr(FractalReferenceOrbit) first =
        fractal_reference_orbit_ref(g_datalist_get_data(&engine->cache, "reference-orbit"));
    g_assert_true(fractal_recipe_move(recipe, 0.7, -0.4, 0.25, NULL));
    assert_exact_counts(engine, recipe, 40);
    g_assert_true(g_datalist_get_data(&engine->cache, "reference-orbit") == first);
}

/* Neither the reference nor any pixel could take all of these steps. */
static void test_interior(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("center-re=-0.12; center-im=0.7; view-height=1e-400; max-iterations=2e9");
    g_autofree guint32 *counts = measure(engine, recipe, 100, 100);

    for (gsize i = 0; i < 100 * 100; i++)
        g_assert_cmpuint(counts[i], ==, 2000000000);
}

/* Close round a minibrot, each of an orbit's many passes by 0 doubles the spread of the offsets.
 * A count must be the same in a whole picture as when its point is iterated alone. */
static void test_neighbors(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);
    g_autoptr(FractalRecipe) start = recipe_of(TIP "; view-height=1e-600");

    g_autoptr(FractalRecipe) recipe = minibrot_near(engine, start);
    g_assert_true(fractal_recipe_apply(recipe, "max-iterations=40000", NULL));
    g_assert_true(fractal_recipe_move(recipe, 0.1, 0.1, 100, NULL));
    g_autofree guint32 *counts = measure(engine, recipe, 64, 64);
    for (gint i = 0; i < 64; i += 3) {
        const gdouble u = (i + 0.5 - 32) / 64;
        guint32 alone = 0;

        g_assert_true(fractal_count_at(engine, recipe, u, -u, &alone, NULL, NULL));
        g_assert_cmpuint(counts[i * 64 + i], ==, alone);
    }
    assert_exact_counts(engine, recipe, 10);
}

/* Tens of thousands of steps past a parabolic point, most of which a series takes. */
static void test_parabolic(void)
{
    static const gchar *const views[] = {
        "center-re=0.25000001; view-height=3e-12",
        "power=3; center-re=0.38490019; view-height=1e-12",
        "center-re=-0.75; center-im=0.0001; view-height=1e-11",
        "fractal=julia; julia-re=0.25000001; julia-im=0; center-re=0.3; view-height=1e-12",
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s; max-iterations=50000", views[i]);

        assert_exact_counts(engine, recipe, 12);
    }
}

static void test_long_periods(gconstpointer isa)
{
    static const gchar *const types[] = {"mandelbrot", "tricorn", "burning-ship"};
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);
    const guint places = g_test_thorough() ? 900 : 12;
    guint matches = 0;

    for (guint32 seed = 0; seed < places; seed++) {
        guint period = g_test_thorough() && seed % 7 == 0 ? 2000 : 150;
        g_autofree gchar *view =
            view_near_copy(types[seed % 3], seed / 3 % 2 ? 3 + seed / 6 % 3 : 2, seed, &period);
        g_autoptr(FractalRecipe) recipe = recipe_of("%s; max-iterations=%u", view, 30 * period);

        g_test_message("%s; period %u", view, period);
        matches += check_steady_counts(engine, recipe, 16);
    }
    /* In the ship's chaotic parts, no pixel is steady. */
    g_assert_cmpuint(matches, >=, 13 * places);
}

/* A stage that is good enough for its copy may still move a view that is far smaller. */
static void test_view_in_a_stage(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    check(engine,
          "center-re=-1.1480339264382065033806013165796062631603; "
          "center-im=0.2113375903907975444447339221061882512979; "
          "view-height=3.543e-32; "
          "max-iterations=20000",
          16);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/deep/change-of-method", test_change_of_method);
    add_for_each_isa("/deep/exponent-ranges", test_exponent_ranges);
    add_for_each_isa("/deep/neighbors", test_neighbors);
    add_for_each_isa("/deep/long-periods", test_long_periods);
    g_test_add_func("/deep/view-in-a-stage", test_view_in_a_stage);
    g_test_add_func("/deep/parabolic", test_parabolic);
    g_test_add_func("/deep/julia-near-zero", test_julia_near_zero);
    g_test_add_func("/deep/known-minibrot", test_known_minibrot);
    g_test_add_func("/deep/minibrots", test_minibrots);
    g_test_add_func("/deep/going-on", test_going_on);
    g_test_add_func("/deep/smooth-values", test_smooth_values);
    add_for_each_fused_isa("/deep/same-bits", test_same_bits);
    g_test_add_func("/deep/shared-orbit", test_shared_orbit);
    g_test_add_func("/deep/interior", test_interior);
    return run_with_answers("deep", "exact.c");
}
