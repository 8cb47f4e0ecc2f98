/* The colourings beyond counts, against values worked out independently. */
#include "support/copies.h"
#include "support/exact.h"
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define SIDE 6
/* A pixel's red is then its position in the gradient. */
#define RAMP                                                                                       \
    "antialias=1; gradient=#000000,#ffffff; mapping=linear; repeat=none; max-iterations=3000; "
#define CIRCLE "fractal=julia; julia-re=0; julia-im=0; "

static const gchar *const places[] = {
    "center-re=0.4; center-im=0.7; view-height=0.3",
    "center-re=0; center-im=1; view-height=1e-60",
    "center-re=0; center-im=1; view-height=1e-400",
    "fractal=julia; julia-re=0; julia-im=1; view-height=1e-30",
    "fractal=burning-ship; center-re=-2; center-im=0; view-height=1e-40",
};

static gfloat red_at(FractalEngine *engine, const gchar *text)
{
    g_autoptr(FractalRecipe) recipe = recipe_of(RAMP "%s", text);
    g_autofree gfloat *pixel = paint(engine, recipe, 1, 1, FRACTAL_PIXELS_FLOAT);

    return pixel[0];
}

static void test_distance(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (gint depth = 1; depth < 400; depth *= 7) {
        /* The unit circle is at the left edge, to within the view's own curvature. */
        g_autoptr(FractalRecipe) recipe = recipe_of(
            RAMP CIRCLE "center-re=1.%0*d5; view-height=1e-%d; coloring=distance; range=0,1250",
            depth, 0, depth);
        g_autofree gfloat *pixels = paint(engine, recipe, 101, 101, FRACTAL_PIXELS_FLOAT);

        for (gint x = 5; x < 101; x += 19) {
            const gdouble gap = (x + 0.5) / 101, r = 1 + gap * pow(10, -depth);
            /* The estimate is r ln r, which tends to the distance r - 1. */
            const gdouble expected = depth < 10 ? r * log(r) * pow(10, depth) : gap;

            g_assert_cmpfloat_with_epsilon(1.25 * pixels[4 * (50 * 101 + x)], expected, 0.002);
        }
    }
}

static gdouble stripe(double complex z)
{
    return 0.5 + 0.5 * sin(3 * carg(z));
}

static gdouble point(double complex z)
{
    return cabs(z - 0.3 + 0.2 * I);
}

static gdouble circle(double complex z)
{
    return fabs(point(z) - 0.5);
}

static gdouble cross(double complex z)
{
    const gdouble x = fabs(creal(z) - 0.3), y = fabs(cimag(z) + 0.2);

    return fmin(hypot(fmax(x - 0.5, 0), y), hypot(x, fmax(y - 0.5, 0)));
}

/* As docs/recipes.md defines it, with a memory of 20. */
static gdouble follow(const GArray *orbit, guint first, gdouble (*score)(double complex))
{
    const double complex *z = (gconstpointer)orbit->data;
    gdouble value = score == stripe ? 0.5 : 1e9, before = value;

    for (guint n = first; n < orbit->len; n++) {
        before = value;
        value =
            score == stripe ? value + (score(z[n]) - value) / 20 : fmin(score(z[n]), value * 1.05);
    }
    return value + (before - value) * log2(log(cabs(z[orbit->len - 1])) / log(1e6));
}

static void test_watches(gconstpointer isa)
{
    static const struct {
        const gchar *text;
        gdouble (*score)(double complex);
    } watches[] = {
        {"coloring=stripes; stripe-density=3", stripe},
        {"coloring=trap", point},
        {"coloring=trap; trap-shape=circle", circle},
        {"coloring=trap; trap-shape=cross", cross},
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(places) * G_N_ELEMENTS(watches); i++) {
        const gsize watch = i % G_N_ELEMENTS(watches);
        g_autoptr(FractalRecipe) recipe = recipe_of(
            RAMP "range=0,4; orbit-memory=20; trap-re=0.3; trap-im=-0.2; trap-size=0.5; %s; %s",
            places[i / G_N_ELEMENTS(watches)], watches[watch].text);
        g_autofree gfloat *pixels = paint(engine, recipe, SIDE, SIDE, FRACTAL_PIXELS_FLOAT);

        for (gint x = 0; x < SIDE; x++) {
            g_autoptr(GArray) orbit = exact_orbit(recipe, SIDE, SIDE, x + 0.5, 1.5, 1e6);
            const guint first = fractal_recipe_uses(recipe, "julia-re") ? 0 : 1;

            g_assert_cmpfloat_with_epsilon(4 * pixels[4 * (SIDE + x)],
                                           follow(orbit, first, watches[watch].score), 1e-4);
        }
    }
}

/* Whether it has that value all round the point. In a chaotic part, one or two may agree by chance.
 */
static gboolean is_steady(const FractalRecipe *recipe, gdouble x, gdouble y,
                          gdouble (*score)(double complex), gdouble value)
{
    for (guint i = 0; i < 4; i++) {
        g_autoptr(GArray) near =
            exact_orbit(recipe, SIDE, SIDE, x + 3e-4 * cos(1.6 * i), y + 3e-4 * sin(1.6 * i), 1e6);

        if (fabs(follow(near, 1, score) - value) > 1e-3)
            return FALSE;
    }
    return TRUE;
}

static void test_watches_with_long_periods(void)
{
    static const gchar *const types[] = {"mandelbrot", "tricorn", "burning-ship"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    guint tried = 0;

    for (guint32 seed = 0; seed < 42; seed++) {
        const gboolean is_striped = seed % 2 == 1;
        guint period = 150;
        g_autofree gchar *view = view_near_copy(types[seed % 3], 2, seed, &period);
        g_autoptr(FractalRecipe) recipe = recipe_of(
            RAMP "range=0,4; orbit-memory=20; trap-re=0.3; trap-im=-0.2; stripe-density=3; "
                 "coloring=%s; %s",
            is_striped ? "stripes" : "trap", view);
        g_autofree gfloat *pixels = paint(engine, recipe, SIDE, SIDE, FRACTAL_PIXELS_FLOAT);

        for (gint x = 0; x < SIDE; x++) {
            g_autoptr(GArray) orbit = exact_orbit(recipe, SIDE, SIDE, x + 0.5, 1.5, 1e6);
            const gdouble right = follow(orbit, 1, is_striped ? stripe : point);

            if (orbit->len > 3000 ||
                !is_steady(recipe, x + 0.5, 1.5, is_striped ? stripe : point, right))
                continue;
            tried++;
            g_assert_cmpfloat_with_epsilon(4 * pixels[4 * (SIDE + x)], right, 1e-3);
        }
    }
    g_test_message("%u steady pixels", tried);
    g_assert_cmpuint(tried, >, 30);
}

static gdouble position_of_period(guint period)
{
    return fmod(0.25 + (period - 1) * (sqrt(5) - 1) / 2, 1);
}

static void test_periods(gconstpointer isa)
{
    static const struct {
        const gchar *text;
        guint period;
    } cases[] = {
        {"center-re=0", 1},
        {"center-re=-0.6; center-im=0.2", 1},
        {"center-re=-1", 2},
        {"center-re=-0.12; center-im=0.75", 3},
        {"center-re=-1.3", 4},
        {"center-re=-0.5; center-im=0.55", 5},
        {"center-re=-1.775", 6},
        {"center-re=-0.5; center-im=0.55; view-height=1e-50", 5},
        {"center-re=-1.775; view-height=1e-500", 6},
        {"fractal=julia; julia-re=-0.12; julia-im=0.75; center-re=0.1", 3},
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree gchar *text = g_strconcat("inside-coloring=period; ", cases[i].text, NULL);

        g_assert_cmpfloat_with_epsilon(red_at(engine, text), position_of_period(cases[i].period),
                                       1e-4);
    }
}

/* Near a minibrot's nucleus, the nearest approach to 0 grows as the distance from it. */
static void test_nearest(void)
{
    static const gchar *const starts[] = {"center-re=-1.75; view-height=0.5",
                                          "center-re=0; center-im=1; view-height=1e-200"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autoptr(FractalRecipe) start = recipe_of(RAMP "inside-coloring=nearest; %s", starts[i]);
        g_autoptr(FractalRecipe) recipe = fractal_find_minibrot(engine, start, NULL, NULL);

        g_assert_true(fractal_recipe_move(recipe, 0, 0, 1e-3, NULL));
        g_autofree gfloat *row = paint(engine, recipe, 9, 9, FRACTAL_PIXELS_FLOAT);
        for (gint x = 0; x < 9; x++) {
            /* The probe's 99.5th percentile is near its corners, 0.9 of the height away. */
            g_assert_cmpfloat_with_epsilon(row[4 * (4 * 9 + x)], ABS(x - 4) / 9.0 / 0.9, 0.015);
        }
    }
}

static void test_relief(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        CIRCLE "gradient=#808080; relief=true; light-angle=90; view-height=3; antialias=1");
    g_autofree gfloat *small = paint(engine, recipe, 9, 9, FRACTAL_PIXELS_FLOAT);
    g_autofree gfloat *large = paint(engine, recipe, 81, 81, FRACTAL_PIXELS_FLOAT);
    const gfloat top = small[4 * 4], bottom = small[4 * (8 * 9 + 4)];

    /* The disc is a hill lit from the top of the picture. */
    g_assert_cmpfloat(top, >, 0.55);
    g_assert_cmpfloat(bottom, <, 0.42);
    g_assert_cmpfloat_with_epsilon(small[4 * (4 * 9)], small[4 * (4 * 9 + 8)], 0.003);
    g_assert_cmpfloat_with_epsilon(large[4 * (4 * 81 + 40)], top, 0.003);
}

static void test_lines(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of(CIRCLE "gradient=#00000000; inside=transparent; lines=true; "
                         "line-width=8; view-height=2.5");

    for (gint side = 150; side <= 600; side *= 2) {
        g_autofree gfloat *pixels = paint(engine, recipe, side, side, FRACTAL_PIXELS_FLOAT);
        gdouble ink = 0;

        for (gint i = 0; i < side * side; i++)
            ink += pixels[4 * i + 3];
        /* A band round the circle, which fades out over its width. */
        g_assert_cmpfloat_with_epsilon(ink / side / side / (2 * G_PI * 0.4 * 0.008 / 2), 1, 0.06);
    }
}

static void test_equalize(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        RAMP "mapping=equalize; center-re=-0.761574; center-im=-0.0847596; view-height=1e-4");
    g_autofree guint8 *pixels = paint(engine, recipe, 320, 200, FRACTAL_PIXELS_GRAY);
    guint eighths[8] = {0};

    for (gsize i = 0; i < 320 * 200; i++)
        eighths[pixels[2 * i] / 32]++;
    for (gsize i = 0; i < 8; i++)
        g_assert_cmpfloat_with_epsilon(eighths[i] / 8000.0, 1, 0.07);
}

static void test_dither(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);
    /* The outside is a quarter of the way from 100 to 101. */
    g_autoptr(FractalRecipe) recipe =
        recipe_of("center-re=9; gradient=#646464,#656565; cycles=0; offset=0.25; dither=true");
    g_autofree guint8 *pixels = paint(engine, recipe, 200, 150, FRACTAL_PIXELS_U8);
    guint sum = 0;

    for (gsize i = 0; i < 200 * 150; i++) {
        g_assert_cmpuint(pixels[4 * i] / 2, ==, 50);
        g_assert_cmpuint(pixels[4 * i + 3], ==, 255);
        sum += pixels[4 * i];
    }
    g_assert_cmpfloat_with_epsilon(sum / 30000.0, 100.25, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/shading/distance", test_distance);
    add_for_each_isa("/shading/watches", test_watches);
    add_for_each_isa("/shading/periods", test_periods);
    add_for_each_isa("/shading/dither", test_dither);
    g_test_add_func("/shading/nearest", test_nearest);
    g_test_add_func("/shading/relief", test_relief);
    g_test_add_func("/shading/lines", test_lines);
    g_test_add_func("/shading/equalize", test_equalize);
    g_test_add_func("/shading/long-periods", test_watches_with_long_periods);
    return g_test_run();
}
