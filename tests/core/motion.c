/* Orbits, walkers and tweens. */
#include "support/support.h"

#include <complex.h>
#include <math.h>

static void test_traces(void)
{
    static const struct {
        const gchar *text;
        gdouble re, im;
        gint32 escape;
        guint32 period;
        gdouble second[2]; /* z2 */
    } cases[] = {
        {"", 0.5, 0, 5, 0, {0.75, 0}},
        {"max-iterations=2", 1, 0, -1, 0, {2, 0}},
        {"", -0.12, 0.75, -1, 3, {-0.6681, 0.57}},
        {"", -1.3, 0, -1, 4, {0.39, 0}},
        {"", 0, 1, -1, 2, {-1, 1}},
        {"", -1.9, 0, -1, 0, {1.71, 0}},
        {"fractal=tricorn", 0, 1, 3, 0, {-1, 1}},
        {"fractal=burning-ship", -1, -1, -1, 1, {-1, 1}},
        {"fractal=julia; julia-re=-1; julia-im=0", 0.5, 0, -1, 2, {-0.4375, 0}},
        {"fractal=sierpinski", 0.875, 0.25, 4, 0, {0.5, 1}},
        {"fractal=man-o-war", 1, 0, 1, 0, {NAN, NAN}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", cases[i].text);
        g_autoptr(FractalTrace) trace =
            fractal_recipe_trace(recipe, cases[i].re, cases[i].im, 2, NULL);

        g_test_message("case %" G_GSIZE_FORMAT, i);
        g_assert_cmpint(trace->escape, ==, cases[i].escape);
        g_assert_cmpuint(trace->period, ==, cases[i].period);
        g_assert_cmpuint(trace->n_points, ==, isnan(cases[i].second[0]) ? 2 : 3);
        for (gsize k = 0; trace->n_points == 3 && k < 2; k++)
            g_assert_cmpfloat_with_epsilon(trace->points[4 + k], cases[i].second[k], 1e-12);
    }
}

#define SIDE 40
#define AREA (SIDE * SIDE)

static guint32 *walk(FractalEngine *engine, const gchar *more)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=walkers; cells=0; max-iterations=15; walkers=20; %s", more);

    return measure(engine, recipe, SIDE, SIDE);
}

static guint32 count_of(gint x, gint y)
{
    const double complex c =
        -0.75 + 2.6 / SIDE * (x + 0.5 - SIDE / 2.0 + I * (SIDE / 2.0 - y - 0.5));
    guint32 n = 0;

    for (double complex z = 0; n < 15 && cabs(z) <= 2; n++)
        z = z * z + c;
    return n;
}

static void test_walkers_converge(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autofree guint32 *early = walk(engine, "steps=300");
    g_autofree guint32 *again = walk(engine, "steps=300");
    g_autofree guint32 *other = walk(engine, "steps=300; seed=2");
    g_autofree guint32 *late = walk(engine, "steps=60000");
    guint unfinished = 0;

    for (gint i = 0; i < AREA; i++) {
        g_assert_cmpuint(early[i], <=, count_of(i % SIDE, i / SIDE));
        g_assert_cmpuint(late[i], ==, count_of(i % SIDE, i / SIDE));
        unfinished += early[i] < late[i];
    }
    g_assert_cmpuint(unfinished, >, AREA / 4);
    g_assert_cmpmem(early, 4 * AREA, again, 4 * AREA);
    g_assert_cmpint(memcmp(early, other, 4 * AREA), !=, 0);
}

static guint count_covered(FractalEngine *engine, guint throw)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=walkers; cells=0; walkers=30; steps=300; throw=%u", throw);
    g_autofree guint8 *pixels = paint(engine, recipe, 100, 100, FRACTAL_PIXELS_U8);
    guint covered = 0;

    for (gsize i = 0; i < 100 * 100; i++)
        covered += pixels[4 * i + 3] == 255;
    return covered;
}

static void test_walkers_throw(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    g_assert_cmpuint(count_covered(engine, 0) * 3 / 2, <, count_covered(engine, 7));
}

static FractalRecipe *tween(FractalEngine *engine, const gchar *from_text, const gchar *to_text,
                            gdouble t)
{
    g_autoptr(FractalRecipe) from = recipe_of("%s", from_text);
    g_autoptr(FractalRecipe) to = recipe_of("%s", to_text);
    g_autoptr(GError) error = NULL;
    FractalRecipe *frame = fractal_tween(engine, from, to, t, NULL, &error);

    g_assert_no_error(error);
    return frame;
}

static void test_tween_zoom(void)
{
    const gchar *wide = "center-re=-0.25; center-im=0.5; view-height=2; range=1,9";
    const gchar *deep = "center-re=0; center-im=1; view-height=2e-600; rotation=90";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) target = recipe_of("%s", deep);

    for (guint i = 0; i < 20; i++) {
        const gdouble t = (i - i % 2) / 20.0;
        g_autoptr(FractalRecipe) frame =
            i % 2 ? tween(engine, deep, wide, 1 - t) : tween(engine, wide, deep, t);
        gdouble map[2][3];

        g_assert_cmpfloat_with_epsilon(fractal_recipe_get_depth(frame), 600 * t - log10(2), 1e-8);
        g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(frame, "rotation"), 90 * t, 1e-9);
        fractal_recipe_set(target, "view-height", fractal_recipe_get(frame, "view-height"), NULL);
        g_assert_true(fractal_recipe_relate(target, frame, map));
        g_assert_cmpfloat_with_epsilon(map[0][2], 0.125, 1e-6);
        g_assert_cmpfloat_with_epsilon(map[1][2], 0.25, 1e-6);
    }
}

static void test_tween_keys(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) julia =
        tween(engine, "fractal=julia; julia-re=-1; julia-im=0; cycles=3",
              "fractal=julia; julia-re=0; julia-im=0.2; offset=1; center-re=2", 0.25);
    g_autoptr(FractalRecipe) walkers = tween(engine, "fractal=walkers; steps=0", "steps=1000", 0.3);

    g_assert_cmpstr(fractal_recipe_get(julia, "julia-re"), ==, "-0.75");
    g_assert_cmpstr(fractal_recipe_get(julia, "julia-im"), ==, "0.05");
    g_assert_cmpstr(fractal_recipe_get(julia, "center-re"), ==, "0.5");
    g_assert_cmpstr(fractal_recipe_get(julia, "offset"), ==, "0.25");
    g_assert_cmpstr(fractal_recipe_get(julia, "cycles"), ==, "3");
    g_assert_cmpstr(fractal_recipe_get(walkers, "steps"), ==, "300");

    g_autoptr(FractalRecipe) stripes = tween(engine, "coloring=smooth", "coloring=stripes", 0.6);
    g_assert_nonnull(strstr(fractal_recipe_get(stripes, "range"), ",0."));
}

/* The top of the range moves in one direction at an even pace, where a fit to each frame would
 * jitter. */
static void test_tween_range(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    gdouble highs[9];

    for (guint i = 0; i < G_N_ELEMENTS(highs); i++) {
        g_autoptr(FractalRecipe) frame = tween(engine, "", "preset=spiral", 0.4 + i * 0.02);

        highs[i] = log(g_ascii_strtod(strchr(fractal_recipe_get(frame, "range"), ',') + 1, NULL));
        if (i >= 2)
            g_assert_cmpfloat_with_epsilon(highs[i] - highs[i - 1], highs[1] - highs[0], 1e-9);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/motion/traces", test_traces);
    g_test_add_func("/motion/walkers-converge", test_walkers_converge);
    g_test_add_func("/motion/walkers-throw", test_walkers_throw);
    g_test_add_func("/motion/tween-zoom", test_tween_zoom);
    g_test_add_func("/motion/tween-keys", test_tween_keys);
    g_test_add_func("/motion/tween-range", test_tween_range);
    return g_test_run();
}
