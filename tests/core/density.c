/* The density renderer against a plain sampler. */
#include "catalog/settings.h"
#include "density/block.h"
#include "support/plain-density.h"
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define SIDE 7
#define AREA (SIDE * SIDE)

#define CLEAR "fractal=buddhabrot; max-iterations=200; gamma=1; gradient=#ffffff00,#ffffff; "
#define FOG                                                                                        \
    "fractal=buddhabrot; min-iterations=2; max-iterations=12; samples=3e6; center-re=0.5; "        \
    "center-im=1.2; "
#define ZOOMED "fractal=buddhabrot; min-iterations=10; max-iterations=100; samples=2e6"
#define ZOOMED_DRAWS 600000000

static const struct {
    const gchar *text;
    gdouble densities[9];
} zoomed[] = {
    {"center-re=-0.1592; center-im=-1.0317; view-height=0.03",
     {1.303e-05, 1.479e-05, 1.118e-05, 1.673e-05, 2.120e-05, 1.436e-05, 1.193e-05, 1.448e-05,
      1.216e-05}},
    {"center-re=-1.25; center-im=0; view-height=0.02; rotation=0",
     {1.262e-05, 1.318e-05, 1.404e-05, 1.254e-05, 1.319e-05, 1.395e-05, 1.277e-05, 1.305e-05,
      1.427e-05}},
    {"formula=tricorn; center-re=-1.15; center-im=0.05; view-height=0.03; rotation=30",
     {2.471e-05, 1.617e-05, 1.633e-05, 1.757e-05, 1.469e-05, 1.574e-05, 1.457e-05, 1.425e-05,
      1.515e-05}},
    {"formula=burning-ship; center-re=-0.5; center-im=-0.9; view-height=0.02",
     {1.025e-05, 1.013e-05, 1.038e-05, 1.002e-05, 1.025e-05, 1.041e-05, 1.066e-05, 1.027e-05,
      1.053e-05}},
    {"fractal=anti-buddhabrot; center-re=-1.1; center-im=0.26; view-height=0.02",
     {2.629e-05, 2.423e-05, 1.806e-05, 2.732e-05, 2.576e-05, 1.811e-05, 2.516e-05, 2.615e-05,
      2.272e-05}},
};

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

/* As a view that is too small for the draws would be. */
static gfloat *measure_widened(FractalEngine *engine, const FractalRecipe *recipe, gint doublings)
{
    const FractalJob job = {engine, NULL, 0, 1};
    FractalRequest request;
    FractalPlan plan = {.importance.doublings = doublings};
    gfloat *densities = g_new(gfloat, 9);
    gdouble time = 0;

    g_assert_true(fractal_request_init(&request, &(FractalPicture){recipe, NULL, 3, 3}, NULL));

    g_auto(FractalTarget) target = {.histogram = NULL};
    g_assert_true(fractal_target_init(&target, engine->isa, &request, NULL));
    g_assert_true(fractal_plan_make(&plan, &job, &target, request.settings, FALSE, NULL));

    FractalDrawBlock block = {&plan, &target, plan.rounds, FRACTAL_WHOLE, NULL};
    g_assert_true(fractal_block_draw(&block, &job, &time, NULL));
    for (gint y = 0; y < 3; y++)
        fractal_histogram_read(target.histogram, 0, y, 3, densities + 3 * y);
    fractal_plan_clear(&plan);
    return densities;
}

/* Chains draw most of these. The answers are from plain_density(); -m thorough runs that again. */
static void test_zoomed(gconstpointer data)
{
    const gint doublings = GPOINTER_TO_INT(data);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(zoomed); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(ZOOMED "; %s", zoomed[i].text);
        g_autofree gfloat *ours = doublings > 0 ? measure_widened(engine, recipe, doublings)
                                                : measure(engine, recipe, 3, 3);
        g_autofree gfloat *fresh =
            g_test_thorough() ? plain_density(recipe, 3, ZOOMED_DRAWS, 1) : NULL;
        gdouble difference = 0, total = 0;

        for (gsize k = 0; k < 9; k++) {
            const gdouble right = fresh ? fresh[k] : zoomed[i].densities[k];

            g_test_message("%.3e", right);
            difference += fabs(ours[k] - right);
            total += right;
        }
        g_test_message("%s: %g", zoomed[i].text, difference / total);
        g_assert_cmpfloat(difference / total, <, 0.06);
    }
}

/* Away from its bright points a density is smooth, however small the view. Its level there rests on
 * the few layers that the draws find. */
static void test_tiny_views(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) wide = recipe_of(FOG "view-height=0.03");
    g_autofree gfloat *right = plain_density(wide, 1, 20000000, 1);

    for (gint depth = 4; depth <= 10; depth += 3) {
        g_autoptr(FractalRecipe) recipe = recipe_of(FOG "view-height=1e-%d", depth);
        g_autofree gfloat *ours = measure(engine, recipe, 2, 2);

        g_assert_cmpfloat_with_epsilon(4 * ours[0] * pow(0.03 * pow(10, depth), 2) / right[0], 1,
                                       0.35);
        for (gsize k = 1; k < 4; k++)
            g_assert_cmpfloat_with_epsilon(ours[k] / ours[0], 1, 0.05);
    }
}

/* A copy of the set whose orbits pass here lights the middle of this view. The answer is from a
 * grid of the c round it. All other orbits add a faint fog. */
static void test_small_copy(void)
{
    const double complex center = -1.604757873302 + 0.265761248227 * I;
    const double complex copy = -1.239371008447 + 0.417109761454 * I;
    const gdouble height = 2e-5, step = height / 2 / 300;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=buddhabrot; max-iterations=1000; center-re=%.12f; center-im=%.12f; view-height=%g",
        creal(center), cimag(center), height);
    g_autofree gfloat *ours = measure(engine, recipe, 3, 3);
    gdouble hits = 0;

    for (gint y = -150; y < 150; y++)
        for (gint x = -150; x < 150; x++) {
            const double complex c = copy + step * (x + y * I);
            double complex z = c;
            guint n = 1, own = 0;

            for (; n < 1000 && creal(z * conj(z)) <= 4; n++) {
                z = z * z + c;
                own += fmax(fabs(creal(z - center)), fabs(cimag(z - center))) < height / 6;
            }
            hits += n >= 20 && n < 1000 ? own : 0;
        }
    g_test_message("%g", ours[4] / (hits * step * step / 16));
    g_assert_cmpfloat_with_epsilon(ours[4] / (hits * step * step / 16), 1.05, 0.12);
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
    g_autofree gfloat *ours = measure(engine, nebula, SIDE, SIDE);

    for (gsize c = 0; c < 3; c++) {
        g_autoptr(FractalRecipe) one =
            recipe_of("fractal=buddhabrot; max-iterations=%u; %s", limits[c], view);
        g_autofree gfloat *right = plain_density(one, SIDE, 1000000, 1);

        g_assert_cmpfloat(l1_error(ours + c, 3, right), <, 0.025);
    }
}

static void test_seeds_and_threads(gconstpointer text)
{
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) many = engine_of(NULL, 5);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", (const gchar *)text);
    g_autofree gfloat *a = measure(one, recipe, 140, 50);
    g_autofree gfloat *b = measure(many, recipe, 140, 50);

    fractal_recipe_set(recipe, "seed", "2", NULL);
    g_autofree gfloat *c = measure(many, recipe, 140, 50);
    g_assert_cmpmem(a, 140 * 50 * 12, b, 140 * 50 * 12);
    g_assert_cmpint(memcmp((gpointer)a, (gpointer)c, 140 * 50 * 12), !=, 0);
}

static gdouble mean_alpha(FractalEngine *engine, const gchar *more, gint side)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(CLEAR "%s", more);
    g_autofree gfloat *pixels = paint(engine, recipe, side, side, FRACTAL_PIXELS_FLOAT);
    gdouble sum = 0;

    for (gint i = 0; i < side * side; i++)
        sum += pixels[4 * i + 3];
    return sum / side / side;
}

static void test_exposure(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    const gdouble usual = mean_alpha(engine, "samples=6e5", 100);

    g_assert_cmpfloat(usual, >, 0.03);
    g_assert_cmpfloat_with_epsilon(mean_alpha(engine, "samples=2e6", 400) / usual, 1, 0.06);
    g_assert_cmpfloat_with_epsilon(mean_alpha(engine, "samples=6e5; exposure=-1", 100) / usual, 0.5,
                                   0.01);
    g_assert_cmpfloat(mean_alpha(engine, "samples=2e5; center-re=50; view-height=1e-3", 20), ==, 0);
}

/* The mean square of the difference in alpha. */
static gdouble differ(FractalEngine *engine, const gchar *more, const gfloat *right)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(CLEAR "%s", more);
    g_autofree gfloat *pixels = paint(engine, recipe, 150, 150, FRACTAL_PIXELS_FLOAT);
    gdouble sum = 0;

    for (gsize i = 3; i < 4 * 150 * 150; i += 4)
        sum += pow(pixels[i] - right[i], 2);
    return sum / 150 / 150;
}

static void test_denoise(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(CLEAR "samples=3e6; denoise=0; seed=7");
    g_autofree gfloat *right = paint(engine, recipe, 150, 150, FRACTAL_PIXELS_FLOAT);
    g_autoptr(FractalRecipe) rough = recipe_of(CLEAR "samples=2e4; denoise=0");
    g_autoptr(FractalRecipe) smooth = recipe_of(CLEAR "samples=2e4; denoise=1");
    g_autofree gfloat *a = measure(engine, rough, 20, 20);
    g_autofree gfloat *b = measure(engine, smooth, 20, 20);

    g_assert_cmpfloat(differ(engine, "samples=2e4", right), <,
                      0.5 * differ(engine, "samples=2e4; denoise=0", right));
    /* What is already clean stays sharp. */
    g_assert_cmpfloat(differ(engine, "samples=2e6", right), <,
                      differ(engine, "samples=2e6; denoise=0", right));
    g_assert_cmpmem(a, 20 * 20 * 4, b, 20 * 20 * 4);
}

static void test_roll_off(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) hard = recipe_of(CLEAR "samples=1e5; exposure=2");
    g_autoptr(FractalRecipe) soft = recipe_of(CLEAR "samples=1e5; exposure=2; roll-off=1");
    g_autofree gfloat *a = paint(engine, hard, 40, 40, FRACTAL_PIXELS_FLOAT);
    g_autofree gfloat *b = paint(engine, soft, 40, 40, FRACTAL_PIXELS_FLOAT);
    guint clipped = 0;

    for (gsize i = 3; i < 4 * 40 * 40; i += 4) {
        clipped += a[i] > 0.999;
        g_assert_cmpfloat(b[i], <, 0.95);
        if (a[i] < 0.25)
            g_assert_cmpfloat(a[i], ==, b[i]);
    }
    g_assert_cmpuint(clipped, >, 20);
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
    g_test_add_func("/density/small-copy", test_small_copy);
    add_for_each_isa("/density/channels", test_channels);
    g_test_add_data_func("/density/zoomed", NULL, test_zoomed);
    g_test_add_data_func("/density/widened", GINT_TO_POINTER(2), test_zoomed);
    g_test_add_func("/density/tiny-views", test_tiny_views);
    g_test_add_data_func("/density/seeds-and-threads/whole",
                         "fractal=nebulabrot; power=3; samples=1e5", test_seeds_and_threads);
    g_test_add_data_func(
        "/density/seeds-and-threads/zoomed",
        "fractal=nebulabrot; center-im=0.7; view-height=0.01; max-iterations=200; samples=3e5",
        test_seeds_and_threads);
    g_test_add_func("/density/denoise", test_denoise);
    g_test_add_func("/density/roll-off", test_roll_off);
    g_test_add_func("/density/exposure", test_exposure);
    g_test_add_func("/density/refusals", test_refusals);
    return g_test_run();
}
