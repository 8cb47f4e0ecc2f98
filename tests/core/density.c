/* The density renderer against a plain sampler. */
#include "catalog/settings.h"
#include "density/block.h"
#include "support/answers.h"
#include "support/plain-density.h"
#include "support/support.h"

#include <math.h>

#define SIDE 7
#define AREA (SIDE * SIDE)

#define CLEAR "fractal=buddhabrot; max-iterations=200; gamma=1; gradient=#ffffff00,#ffffff; "
#define FOG                                                                                        \
    "fractal=buddhabrot; min-iterations=2; max-iterations=12; center-re=0.5; center-im=1.2; "
#define SMALL_COPY                                                                                 \
    "fractal=buddhabrot; max-iterations=1000; center-re=-1.604757873302; "                         \
    "center-im=0.265761248227; "
#define ZOOMED "fractal=buddhabrot; min-iterations=10; max-iterations=100"
#define ZOOMED_DRAWS 600000000

static const gchar *const zoomed[] = {
    "center-re=-0.1592; center-im=-1.0317; view-height=0.03",
    "center-re=-1.25; center-im=0; view-height=0.02; rotation=0",
    "formula=tricorn; center-re=-1.15; center-im=0.05; view-height=0.03; rotation=30",
    "formula=burning-ship; center-re=-0.5; center-im=-0.9; view-height=0.02",
    "fractal=anti-buddhabrot; center-re=-1.1; center-im=0.26; view-height=0.02",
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

/* Asserts that chains draw some of the view. With doublings, they start in a wider window, as in a
 * view that is too small for the draws. */
static gfloat *measure_chains(FractalEngine *engine, const FractalRecipe *recipe, gint doublings)
{
    const FractalJob job = {engine, NULL, 0, 1};
    FractalRequest request;
    FractalPlan plan = {.general.importance.doublings = doublings};
    gfloat *densities = g_new(gfloat, 9);
    gdouble time = 0;

    g_assert_true(fractal_request_init(&request, &(FractalPicture){recipe, NULL, 3, 3}, NULL));

    g_auto(FractalTarget) target = {.histogram = NULL};
    g_assert_true(fractal_target_init(&target, engine->isa, &request, NULL));
    g_assert_true(fractal_plan_make(&plan, &job, &target, request.settings, FALSE, NULL));
    g_assert_cmpfloat(plan.general.importance.steps, >, 0);

    FractalDrawBlock block = {&plan, &target, plan.rounds, FRACTAL_WHOLE, NULL};
    g_assert_true(fractal_block_draw(&block, &job, &time, NULL));
    for (gint y = 0; y < 3; y++)
        fractal_histogram_read(target.histogram, 0, y, 3, densities + 3 * y);
    fractal_plan_clear(&plan);
    return densities;
}

/* As a share of the view's light. */
static gdouble zoomed_error(const FractalRecipe *recipe, const gfloat *ours)
{
    g_autofree gfloat *right = plain_density(recipe, 3, ZOOMED_DRAWS, 1);
    gdouble difference = 0, total = 0;

    for (gsize k = 0; k < 9; k++) {
        difference += fabsf(ours[k] - right[k]);
        total += right[k];
    }
    g_test_message("%g", difference / total);
    return difference / total;
}

/* Chains draw most of these. */
static void test_zoomed(gconstpointer data)
{
    const gint doublings = GPOINTER_TO_INT(data);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(zoomed); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(ZOOMED "; samples=2e6; %s", zoomed[i]);
        g_autofree gfloat *ours = doublings > 0 ? measure_chains(engine, recipe, doublings)
                                                : measure(engine, recipe, 3, 3);

        g_assert_cmpfloat(zoomed_error(recipe, ours), <, 0.06);
    }
}

/* The mean of a view of the fog that is 10^-depth high, as a share of the truth. Away from its
 * bright points a density is smooth, however small the view. */
static gdouble level_of_fog(FractalEngine *engine, gint depth, const gchar *samples,
                            gdouble evenness)
{
    g_autoptr(FractalRecipe) place = recipe_of(FOG);
    g_autoptr(FractalRecipe) recipe =
        recipe_of(FOG "view-height=1e-%d; seed=%d; samples=%s", depth, depth, samples);
    g_autofree gfloat *ours = measure(engine, recipe, 2, 2);
    const gdouble level =
        (ours[0] + ours[1] + ours[2] + ours[3]) * pow(100, depth) / plain_density_at_center(place);

    g_test_message("1e-%d: %g", depth, level);
    for (gsize k = 1; k < 4; k++)
        g_assert_cmpfloat_with_epsilon(ours[k] / ours[0], 1, evenness);
    return level;
}

/* The level rests on about a thousand hits, so its standard deviation over seeds is 0.03. */
static void test_tiny_views(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    gdouble sum = 0;

    for (gint depth = 4; depth <= 10; depth += 3) {
        const gdouble level = level_of_fog(engine, depth, "3e6", 0.05);

        g_assert_cmpfloat_with_epsilon(level, 1, 0.15);
        sum += level;
    }
    g_assert_cmpfloat_with_epsilon(sum / 3, 1, 0.09);
}

/* Chains in each formula, from a widened window, and in a view that is too small for a move of c.
 * These have few enough samples for the sanitizers, and bounds to suit. */
static void test_few_chains(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(zoomed); i++)
        for (gint doublings = 0; doublings <= 2; doublings += 2) {
            g_autoptr(FractalRecipe) recipe = recipe_of(ZOOMED "; samples=2e5; %s", zoomed[i]);
            g_autofree gfloat *ours = measure_chains(engine, recipe, doublings);

            g_assert_cmpfloat(zoomed_error(recipe, ours), <, 0.3);
        }
    g_assert_cmpfloat_with_epsilon(level_of_fog(engine, 10, "4e5", 0.15), 1, 0.6);
}

/* The light of a small copy of the set is from this grid of the c round it. */
static const PlainGrid copy_grid = {-1.239371008447, 0.417109761454, 1e-5, 2400};

/* All other orbits add an even fog, which is that of a wider view. This is for one pixel. */
static gdouble get_fog(gdouble side)
{
    g_autoptr(FractalRecipe) wide = recipe_of(SMALL_COPY "view-height=0.03");
    g_autofree gfloat *around = plain_density(wide, 1, 200000000, 1);

    return around[0] * pow(side / 0.03, 2);
}

/* Returns the share of the fog that is found, and checks the rest of each pixel against the grid.
 */
static gdouble find_fog_round_copy(FractalEngine *engine, guint seed)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(SMALL_COPY "view-height=2e-5");
    g_autoptr(FractalRecipe) seeded = recipe_of(SMALL_COPY "view-height=2e-5; seed=%u", seed);
    g_autofree gfloat *ours = measure(engine, seeded, 3, 3);
    g_autofree gfloat *copy = plain_density_from(recipe, 3, &copy_grid);
    gdouble found = 0;

    for (gsize k = 0; k < 9; k++)
        found += (ours[k] - copy[k]) / 9;
    for (gsize k = 0; k < 9; k++)
        g_assert_cmpfloat_with_epsilon((ours[k] - found) / copy[k], 1, 0.08);
    return found / get_fog(2e-5 / 3);
}

/* The fog's standard deviation over seeds is 0.16. */
static void test_small_copy(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    gdouble mean = 0;

    for (guint seed = 0; seed < 6; seed++)
        mean += find_fog_round_copy(engine, seed) / 6;
    g_test_message("It finds %g of the fog", mean);
    g_assert_cmpfloat_with_epsilon(mean, 1, 0.2);
}

/* In a view that is far smaller than the copy, its orbits seldom hit, but give most of the light.
 */
static void test_within_copy(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(SMALL_COPY "view-height=2e-7");
    g_autofree gfloat *ours = measure(engine, recipe, 1, 1);
    g_autofree gfloat *copy = plain_density_from(recipe, 1, &copy_grid);
    const gdouble level = ours[0] / (copy[0] + get_fog(2e-7));

    g_test_message("%g", level);
    g_assert_cmpfloat_with_epsilon(level, 1, 0.15);
}

/* Beside that copy there is only the fog, which is so thin that no trial on the view has a hit. */
static void test_thin_fog(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(SMALL_COPY "view-height=2e-5; center-im=0.2667");
    g_autofree gfloat *ours = measure(engine, recipe, 1, 1);

    g_test_message("%g", ours[0] / get_fog(2e-5));
    g_assert_cmpfloat_with_epsilon(ours[0] / get_fog(2e-5), 1, 0.15);
}

/* Far from the set the fog is faint and smooth, so the smallest view has that of a wide one. */
static void test_faintest_fog(void)
{
    const gchar *place = "fractal=buddhabrot; max-iterations=1000; center-re=0.9; center-im=0.9";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("%s; view-height=1e-11", place);
    g_autoptr(FractalRecipe) wide = recipe_of("%s; view-height=0.1", place);
    g_autofree gfloat *ours = measure(engine, recipe, 1, 1);
    g_autofree gfloat *around = plain_density(wide, 1, 200000000, 1);

    g_test_message("%g", ours[0] / (around[0] * 1e-20));
    g_assert_cmpfloat_with_epsilon(ours[0] / (around[0] * 1e-20), 1, 0.2);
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
    g_test_add_func("/density/thin-fog", test_thin_fog);
    g_test_add_func("/density/faintest-fog", test_faintest_fog);
    g_test_add_func("/density/small-copy", test_small_copy);
    g_test_add_func("/density/within-copy", test_within_copy);
    add_for_each_isa("/density/channels", test_channels);
    g_test_add_data_func("/density/zoomed", NULL, test_zoomed);
    g_test_add_data_func("/density/widened", GINT_TO_POINTER(2), test_zoomed);
    g_test_add_func("/density/tiny-views", test_tiny_views);
    g_test_add_func("/density/few-chains", test_few_chains);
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
    return run_with_answers("density", "plain-density.c");
}
