/* Flames: densities and tones that can be worked out by hand, and pictures that do not depend on
 * how the work is shared. */
#include "support/support.h"

#include <math.h>

/* Each quarter of the square from -1 to 1 is the image of the whole. */
#define QUARTER(x, y) "xform linear=1 coefs=0.5 0 0 0.5 " #x " " #y
#define SQUARE(a, b, c, d)                                                                         \
    "transforms=" QUARTER(-0.5, 0.5) " " a "," QUARTER(0.5, 0.5) " " b "," QUARTER(                \
        -0.5, -0.5) " " c "," QUARTER(0.5, -0.5) " " d
#define PLAIN                                                                                      \
    "fractal=flame; center-re=0; center-im=0; view-height=2; rotation=0; flip=false; "             \
    "gradient=#ffffff; brightness=4; gamma=4; "
#define BUSY                                                                                       \
    "fractal=flame; center-re=0; center-im=0; view-height=3; transforms=xform julian=1 "           \
    "julian_power=3 pre_blur=0.1 chaos=0.2, "                                                      \
    "xform color=1 opacity=0.6 spherical=0.4 disc=0.5 coefs=0.7 0.4 -0.4 0.7 0.3 0 post=1 0.2 0 "  \
    "1 0 0, "                                                                                      \
    "xform weight=0.01 linear=1 coefs=1e9 0 0 1e9 0 0, symmetry -2, final opacity=0.7 eyefish=1; "

static void assert_quarters(const gchar *keys, const gdouble expected[4])
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(PLAIN "samples=4e6; %s", keys);
    g_autofree gfloat *densities = measure(engine, recipe, 2, 2);

    for (guint i = 0; i < 4; i++)
        g_assert_cmpfloat_with_epsilon(densities[i], expected[i], 0.005);
}

/* A quarter has an area of 1, so its density is the share of the steps that its transform takes. */
static void test_chances(void)
{
    assert_quarters(SQUARE("weight=1", "weight=2", "weight=3", "weight=4"),
                    (gdouble[]){0.1, 0.2, 0.3, 0.4});
    assert_quarters(SQUARE("weight=1", "weight=2", "weight=3", "weight=4") "; flip=true",
                    (gdouble[]){0.3, 0.4, 0.1, 0.2});
    /* The first leads to the second, which leads to the first or the third; that to the first. */
    assert_quarters(SQUARE("chaos=0 1 0 0", "chaos=1 0 1 0", "chaos=1 0 0 0", "chaos=1 0 0 0"),
                    (gdouble[]){0.4, 0.4, 0.2, 0});
    assert_quarters(SQUARE("opacity=0.5", "opacity=0", "", ""), (gdouble[]){0.025, 0, 0.25, 0.25});
    assert_quarters(
        SQUARE("", "weight=0", "weight=0", "weight=0") ", final linear=0.5 coefs=-1 0 0 1 0 0",
        (gdouble[]){0, 1, 0, 0});
    /* A transform that loses its points is not counted. */
    assert_quarters(SQUARE("", "", "", "") ", xform julian=1 julian_power=0",
                    (gdouble[]){0.25, 0.25, 0.25, 0.25});
}

/* All the hits fall in one cell, which is far more than its low word holds. */
static void test_bright_cell(void)
{
    for (guint threads = 1; threads <= 3; threads += 2) {
        g_autoptr(FractalEngine) engine = engine_of(NULL, threads);
        g_autoptr(FractalRecipe) recipe =
            recipe_of(PLAIN "samples=2e7; transforms=xform linear=1 coefs=0 0 0 0 0.3 0.3");
        g_autofree gfloat *densities = measure(engine, recipe, 2, 2);

        g_assert_cmpfloat_with_epsilon(densities[1], 1, 1e-6);
    }
}

static void get_middle(const gchar *keys, gdouble rgba[4])
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        PLAIN SQUARE("", "", "", "") "; samples=3e6; estimator-radius=0; gradient=#ff8040; %s",
        keys);
    g_autofree gfloat *pixels = paint(engine, recipe, 9, 9, FRACTAL_PIXELS_FLOAT);

    for (guint c = 0; c < 4; c++)
        rgba[c] = pixels[4 * 40 + c];
}

/* The even square has the density 1/4, and so the level 268/256 * brightness * ln 1.25. */
static void test_tone(void)
{
    const gdouble level = 268.0 / 256 * log(1.25), alpha = sqrt(level), green = 128.0 / 255;
    gdouble got[4];

    get_middle("brightness=1; gamma=2; background=#0000ff", got);
    g_assert_cmpfloat_with_epsilon(got[0], alpha, 0.004);
    g_assert_cmpfloat_with_epsilon(got[2], alpha * 64 / 255 + 1 - alpha, 0.004);
    get_middle("brightness=1; gamma=2; background=transparent", got);
    g_assert_cmpfloat_with_epsilon(got[1], green, 0.002);
    g_assert_cmpfloat_with_epsilon(got[3], alpha, 0.004);
    get_middle("brightness=1; gamma=2; vibrancy=0", got);
    g_assert_cmpfloat_with_epsilon(got[1], sqrt(level * green), 0.004);
    get_middle("brightness=1; gamma=2; gamma-threshold=1", got);
    g_assert_cmpfloat_with_epsilon(got[0], (1 - level) * level + level * alpha, 0.004);
    /* At this opacity a point weighs 0.04^3.32, which is 2.3e-5. */
    get_middle("transforms=xform square=2 opacity=0.04; samples=2e7; brightness=2000; gamma=4; "
               "gamma-threshold=0; background=transparent",
               got);
    g_assert_cmpfloat_with_epsilon(got[1], green, 0.002);
    g_assert_cmpfloat_with_epsilon(got[3], pow(268.0 / 256 * 2000 * pow(0.04, log2(10)) / 4, 0.25),
                                   0.02);
    get_middle("brightness=6; gamma=1; highlight-power=-1", got);
    g_assert_cmpfloat_with_epsilon(got[1], 6 * level * green, 0.008);
    get_middle("brightness=6; gamma=1; highlight-power=2", got);
    g_assert_cmpfloat_with_epsilon(got[1], 1 - (1 - green) / pow(6 * level, 2), 0.008);
}

/* However faint a pixel at the flame's edge is, it has the flame's own colour. */
static void test_clean_edges(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of(PLAIN "transforms=xform gaussian_blur=0.4; samples=2e5; brightness=0.02; "
                        "gradient=#ff8040; background=transparent");
    g_autofree guint8 *pixels = paint(engine, recipe, 150, 140, FRACTAL_PIXELS_U8);
    guint faint = 0;

    for (const guint8 *pixel = pixels; pixel < pixels + 4 * 150 * 140; pixel += 4) {
        faint += pixel[3] > 0 && pixel[3] < 8;
        if (pixel[3] > 0 && pixel[3] < 255)
            g_assert_cmpmem(pixel, 3, ((guint8[]){255, 128, 64}), 3);
    }
    g_assert_cmpuint(faint, >, 100);
    g_assert_cmpuint(pixels[3], ==, 0);
}

/* Every filter keeps an even density even, across the seams of tiles too. */
static void test_filters(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_auto(GStrv) shapes = fractal_list_key_choices("filter-shape");

    for (guint i = 0; shapes[i]; i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(
            PLAIN "transforms=xform square=1 post=8 0 0 1 0 0; view-height=0.25; samples=1e6; "
                  "brightness=1; gamma=1; background=transparent; estimator-radius=%u; "
                  "estimator-minimum=0.3; filter=%s; filter-shape=%s; supersample=%u",
            i % 2 * 3, i % 3 ? "1.3" : "0.6", shapes[i], 1 + i % 5);
        g_autofree gfloat *pixels = paint(engine, recipe, 140, 8, FRACTAL_PIXELS_FLOAT);
        gdouble sum = 0;

        for (gsize at = 0; at < 16 * 8; at++)
            sum += pixels[4 * (at / 16 * 140 + 120 + at % 16) + 3];
        g_assert_cmpfloat_with_epsilon(sum / (16 * 8) / (268.0 / 256 * log(1.125)), 1, 0.04);
    }
}

/* Sixty workers are too many for copies of this histogram, so they queue their hits. */
static void test_same_bytes(gconstpointer isa)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(BUSY "samples=2.2e7; supersample=3");
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) many = engine_of(isa, 60);
    g_autofree gpointer first = paint(one, recipe, 140, 60, FRACTAL_PIXELS_FLOAT);
    g_autofree gpointer second = paint(many, recipe, 140, 60, FRACTAL_PIXELS_FLOAT);

    g_assert_cmpmem(first, 16 * 140 * 60, second, 16 * 140 * 60);
}

static gdouble find_grain(const gchar *keys, gint side)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) one = recipe_of(PLAIN "estimator-radius=0; %s", keys);
    g_autoptr(FractalRecipe) other = recipe_of(PLAIN "estimator-radius=0; %s; seed=2", keys);
    g_autofree gfloat *a = paint(engine, one, side, side, FRACTAL_PIXELS_FLOAT);
    g_autofree gfloat *b = paint(engine, other, side, side, FRACTAL_PIXELS_FLOAT);
    gdouble sum = 0;

    for (gsize i = 0; i < (gsize)side * (gsize)side; i++)
        sum += pow(a[4 * i] - b[4 * i], 2) / 2;
    return 255 * sqrt(sum / side / side);
}

/* The grain is about 3 levels, though the zoomed view gets only a ninth of the points. */
static void test_automatic_samples(void)
{
    g_assert_cmpfloat_with_epsilon(find_grain(SQUARE("", "", "", "") "; brightness=2", 60), 3, 0.6);
    g_assert_cmpfloat_with_epsilon(
        find_grain(SQUARE("", "", "", "") "; brightness=2; view-height=0.67", 90), 3, 0.6);
}

static void test_advice(void)
{
    static const gchar *const cases[][2] = {
        {"transforms=xform weight=0 linear=1", "weight is 0"},
        {"transforms=xform opacity=0 blur=1", "every opacity is 0"},
        {"transforms=xform julian=1 julian_power=0", "infinity"},
        {"transforms=xform linear=0.5", "single dot"},
        {"transforms=xform, xform", "single dot"},
        {"transforms=xform blur=1; center-re=9", "in this view"},
        {"transforms=xform blur=1, xform blur=1 chaos=0 0", "xaos of transform 2"},
        {SQUARE("", "", "", ""), NULL},
        {SQUARE("", "", "", "") "; view-height=0.01", NULL},
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(PLAIN "samples=1000; %s", cases[i][0]);
        g_autofree gchar *advice = fractal_recipe_get_advice(recipe, NULL);
        g_autofree guint8 *pixels = paint(engine, recipe, 8, 8, FRACTAL_PIXELS_U8);

        g_assert_true(cases[i][1] ? advice && strstr(advice, cases[i][1]) : !advice);
        g_assert_cmpuint(pixels[3], ==, 255);
    }
}

static void test_limits(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) deep = recipe_of(PLAIN "view-height=1e-9");
    g_autoptr(FractalRecipe) plain = recipe_of(PLAIN);
    g_autoptr(GError) too_deep = refusal(engine, deep, 8, 8);
    g_autoptr(GError) too_large = refusal(engine, plain, 500000, 500000);

    assert_mentions(too_deep, "deeper than 1e-5");
    assert_mentions(too_large, "million pixels");
}

/* The home view holds the whole square, wherever the view was. */
static void test_home(void)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of(PLAIN SQUARE("", "", "", "") ", final linear=1 coefs=3 0 0 1 5 -2");

    g_assert_true(fractal_recipe_navigate(
        recipe, &(FractalGesture){FRACTAL_GESTURE_FIT, .amount = 1.5}, NULL));
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "center-re"), 5, 0.05);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "center-im"), -2, 0.05);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "view-height"), 4.4, 0.4);
}

static void test_turntable(void)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(PLAIN "spin=10");

    g_assert_true(fractal_recipe_get_navigator(recipe)->can_spin);
    g_assert_true(fractal_recipe_navigate(
        recipe, &(FractalGesture){FRACTAL_GESTURE_SPIN, .amount = -350}, NULL));
    g_assert_cmpstr(fractal_recipe_get(recipe, "spin"), ==, "-340");
}

/* Each point adds 1 / (samples * a pixel's area) to a density, and some pixel has just one. */
static void test_samples(void)
{
    static const gchar *const xaos[] = {"", "chaos=0.9"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(xaos); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of(PLAIN "samples=10240; transforms=xform square=2 %s", xaos[i]);
        g_autofree gfloat *densities = measure(engine, recipe, 100, 100);
        gdouble least = INFINITY;

        for (gsize at = 0; at < 100 * 100; at++)
            least = densities[at] > 0 ? MIN(least, densities[at]) : least;
        g_assert_cmpfloat_with_epsilon(1 / (least * 0.02 * 0.02), 10240, 1);
    }
}

/* Each cell fills its low words a few times, and its colours' at other moments than its weight's.
 */
static void test_bright_colors(void)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of(PLAIN "transforms=xform square=2; gradient=#fefefe; supersample=1; "
                        "estimator-radius=0; samples=8.2e6; background=transparent; brightness=1");

    for (guint threads = 1; threads <= 4; threads++) {
        g_autoptr(FractalEngine) engine = engine_of(NULL, threads);
        g_autofree guint8 *pixels = paint(engine, recipe, 8, 8, FRACTAL_PIXELS_U8);

        for (gsize i = 0; i < 8 * 8; i++)
            g_assert_cmpuint(pixels[4 * i], ==, 254);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flame/chances", test_chances);
    g_test_add_func("/flame/bright-cell", test_bright_cell);
    g_test_add_func("/flame/tone", test_tone);
    g_test_add_func("/flame/clean-edges", test_clean_edges);
    g_test_add_func("/flame/filters", test_filters);
    add_for_each_fused_isa("/flame/same-bytes", test_same_bytes);
    g_test_add_func("/flame/automatic-samples", test_automatic_samples);
    g_test_add_func("/flame/advice", test_advice);
    g_test_add_func("/flame/limits", test_limits);
    g_test_add_func("/flame/home", test_home);
    g_test_add_func("/flame/turntable", test_turntable);
    g_test_add_func("/flame/samples", test_samples);
    g_test_add_func("/flame/bright-colors", test_bright_colors);
    return g_test_run();
}
