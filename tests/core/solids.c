/* The shapes of the 3D fractals, against a plain marcher, and their pictures. */
#include "support/plain-solids.h"
#include "support/support.h"

#include <math.h>

#define WIDTH 48
#define HEIGHT 30
#define PIXELS ((gsize)WIDTH * HEIGHT)
#define OUTSIDE .azimuth = -50, .elevation = 28, .field_of_view = 45, .detail = 1

static gdouble share_that_agrees(const PlainSolid *solid, const gfloat *distances)
{
    gsize good = 0, hits = 0;

    for (gsize i = 0; i < PIXELS; i++) {
        const gsize row = i / WIDTH, column = i % WIDTH;
        const gdouble t = plain_solid_march(solid, ((gdouble)column + 0.5 - WIDTH / 2.0) / HEIGHT,
                                            (HEIGHT / 2.0 - (gdouble)row - 0.5) / HEIGHT);

        hits += isfinite(t) ? 1 : 0;
        good += isinf(t) ? isinf(distances[i]) != 0 : fabs(distances[i] / t - 1) < 0.01;
    }
    g_assert_cmpuint(hits, >, PIXELS / 12);
    return (gdouble)good / PIXELS;
}

static void test_distances(gconstpointer isa)
{
    static const PlainSolid solids[] = {
        {"mandelbulb", 8, .distance = 3, OUTSIDE, .limit = 20},
        {"mandelbulb", 3, .distance = 3, OUTSIDE, .rotation = 30, .limit = 20},
        {"mandelbulb", 4.375, .distance = 3, OUTSIDE, .limit = 20},
        {"mandelbulb",
         8,
         0,
         {0.3, 0.4, -0.5},
         .is_julia = TRUE,
         .distance = 3,
         OUTSIDE,
         .limit = 20},
        {"mandelbox", 0, 2, .distance = 20, OUTSIDE, .limit = 30},
        {"mandelbox", 0, -1.5, .target = {1, -2, 1}, .distance = 2, OUTSIDE, .limit = 40},
        {"mandelbox", 0, -2.2, {0.5, 1, 0}, .is_julia = TRUE, .distance = 14, OUTSIDE, .limit = 30},
        {"mandelbox", 0, 2.3, .target = {-2.48, -1.87, -1.57}, .distance = 0.7, .field_of_view = 70,
         .detail = 1, .limit = 30},
        {"menger", .distance = 4, OUTSIDE, .limit = 4},
        {"quaternion-julia",
         0,
         0,
         {-0.2, 0.6, 0.2, 0.2},
         .is_julia = TRUE,
         .distance = 3,
         OUTSIDE,
         .limit = 20},
        /* Only doubles can draw these. */
        {"menger", .target = {1, -1, 1}, .distance = 1e-8, OUTSIDE, .limit = 21},
        {"mandelbulb", 8, .target = {0.7330747, -0.3883046, 0.5955945}, .distance = 2e-3,
         .azimuth = 36, .elevation = 27, .field_of_view = 45, .detail = 1, .limit = 30},
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(solids); i++) {
        g_autofree gchar *text = plain_solid_to_text(&solids[i]);
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", text);
        g_autofree gfloat *distances = measure(engine, recipe, WIDTH, HEIGHT);

        g_test_message("%s", text);
        g_assert_cmpfloat(share_that_agrees(&solids[i], distances), >=, 0.98);
    }
}

static guint8 *paint_text(FractalEngine *engine, const gchar *text, gint scale)
{
    g_autoptr(FractalRecipe) recipe = recipe_of("%s", text);

    return paint(engine, recipe, scale * WIDTH, scale * HEIGHT, FRACTAL_PIXELS_U8);
}

static void test_threads(gconstpointer isa)
{
    static const gchar *const texts[] = {"preset=coral-reef; antialias=2", "preset=box-station",
                                         "fractal=mandelbulb; glow=1; background=transparent"};
    g_autoptr(FractalEngine) one = engine_of(isa, 1);
    g_autoptr(FractalEngine) five = engine_of(isa, 5);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autofree guint8 *a = paint_text(one, texts[i], 3);
        g_autofree guint8 *b = paint_text(five, texts[i], 3);

        g_assert_cmpmem(a, 36 * PIXELS, b, 36 * PIXELS);
    }
}

static gdouble mean_difference(const guint8 *a, const guint8 *b)
{
    gdouble sum = 0;

    for (gsize i = 0; i < 4 * PIXELS; i++)
        sum += ABS(a[i] - b[i]);
    return sum / (3 * PIXELS);
}

/* Round a corner of the sponge, it looks the same at every third of the distance. So the near view,
 * in doubles, must equal the far one, in floats. */
static void test_precisions(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    guint8 *pictures[2];

    for (guint i = 0; i < 2; i++) {
        g_autofree gchar *text = g_strdup_printf(
            "fractal=menger; target-x=1; target-y=-1; target-z=1; gradient=#e0c080,#e0c080; "
            "fog=1; distance=%.17g; max-iterations=%u",
            0.1 * pow(3, -12.0 * i), 6 + 12 * i);

        pictures[i] = paint_text(engine, text, 1);
    }
    g_assert_cmpfloat(mean_difference(pictures[0], pictures[1]), <, 0.5);
    g_free(pictures[0]);
    g_free(pictures[1]);
}

/* With three times the pixels, every third ray is one of the small picture's. */
static void test_sizes(void)
{
    static const gchar text[] = "fractal=mandelbulb; antialias=1; glow=0.5";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autofree guint8 *small = paint_text(engine, text, 1);
    g_autofree guint32 *large = (gpointer)paint_text(engine, text, 3);
    guint32 picked[PIXELS];

    for (gsize i = 0; i < PIXELS; i++)
        picked[i] = large[(3 * (i / WIDTH) + 1) * 3 * WIDTH + 3 * (i % WIDTH) + 1];
    g_assert_cmpfloat(mean_difference(small, (const guint8 *)picked), <, 0.1);
}

/* No colour of a background may be left in the edge. */
static void test_transparent(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autofree guint8 *pixels = paint_text(
        engine, "fractal=menger; background=transparent; gradient=#ff0000,#ff0000; highlights=0",
        1);
    gsize partial = 0;

    g_assert_cmpuint(pixels[3], ==, 0);
    for (gsize i = 0; i < PIXELS; i++) {
        const guint8 *pixel = pixels + 4 * i;

        partial += pixel[3] > 0 && pixel[3] < 255;
        g_assert_true(pixel[3] == 0 || (pixel[0] > 0 && pixel[1] == 0 && pixel[2] == 0));
    }
    g_assert_cmpuint(partial, >, 20);
}

static void test_depth_map(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=mandelbulb; depth-map=true; range=2,5; mapping=linear; antialias=1");
    g_autofree gfloat *distances = measure(engine, recipe, WIDTH, HEIGHT);
    g_autofree guint8 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);

    for (gsize i = 0; i < PIXELS; i++)
        g_assert_cmpfloat_with_epsilon(pixels[4 * i], 255 * MAX((5 - distances[i]) / 3, 0), 1.1);
}

/* Seen squarely, the sponge of one step has a flat face, and a hole whose walls cast shadows. */
static void test_light(void)
{
    static const gchar view[] =
        "fractal=menger; max-iterations=1; azimuth=0; elevation=0; distance=3.5; antialias=1; "
        "gradient=#ffffff,#ffffff; light-color=#ffffff; light-strength=0.5; fill-light=0; fog=0; "
        "highlights=0; light-elevation=0; light-azimuth=60";
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) lit = recipe_of("%s; shadows=0; occlusion=0", view);
    g_autoptr(FractalRecipe) shaded = recipe_of("%s; occlusion=0", view);
    g_autofree gfloat *a =
        paint(engine, lit, 100, 100, FRACTAL_PIXELS_FLOAT | FRACTAL_PIXELS_LINEAR);
    g_autofree gfloat *b =
        paint(engine, shaded, 100, 100, FRACTAL_PIXELS_FLOAT | FRACTAL_PIXELS_LINEAR);
    const gsize face = 4 * (20 * 100 + 50), far_wall = 4 * (50 * 100 + 39);

    /* Lambert's law. */
    g_assert_cmpfloat_with_epsilon(b[face], 0.5 * cos(G_PI / 3), 0.005);
    g_assert_cmpfloat_with_epsilon(a[far_wall], 0.5 * sin(G_PI / 3), 0.005);
    g_assert_cmpfloat(b[far_wall], <, 0.02);
}

static void test_limits(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) close =
        recipe_of("fractal=menger; target-x=1; target-y=1; target-z=1; distance=1e-14");
    g_autoptr(FractalRecipe) buried =
        recipe_of("fractal=mandelbulb; distance=0.2; max-iterations=2e9");
    g_autoptr(GError) error = refusal(engine, close, WIDTH, HEIGHT);
    g_autofree gfloat *distances = measure(engine, buried, WIDTH, HEIGHT);

    assert_mentions(error, "distance cannot be '1e-14'");
    g_assert_cmpfloat_with_epsilon(distances[PIXELS / 2], 0.1, 1e-6);
}

/* The middle of the sponge is empty, so the target says nothing of how far things are. */
static void test_hollow(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autofree guint8 *near =
        paint_text(engine, "fractal=menger; distance=1e-9; max-iterations=5", 1);
    g_autofree guint8 *far =
        paint_text(engine, "fractal=menger; distance=1e-4; max-iterations=5", 1);
    guint bright = 0;

    for (gsize i = 0; i < PIXELS; i++)
        bright += near[4 * i] > 80;
    g_assert_cmpuint(bright, >, PIXELS / 5);
    g_assert_cmpfloat(mean_difference(near, far), <, 2);
}

static gdouble find_middle_distance(FractalEngine *engine, const FractalRecipe *recipe)
{
    g_autofree gfloat *distance = measure(engine, recipe, 1, 1);

    return *distance;
}

static void test_flight(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=menger; azimuth=0; elevation=0; distance=5; field-of-view=90");
    const FractalGesture click = {FRACTAL_GESTURE_FOCUS, .u = 0.1, .v = 0.1};
    const FractalGesture wheel = {FRACTAL_GESTURE_ZOOM_AT, .amount = 0.5};

    /* The face is 4 away, and there the view is 8 high. */
    g_assert_true(fractal_recipe_apply(recipe, "max-iterations=1; detail=10", NULL) &&
                  fractal_recipe_navigate(recipe, &click, NULL));
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "target-x"), 1, 0.002);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "target-y"), 0.8, 0.002);
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(recipe, "target-z"), 0.8, 0.002);
    for (guint i = 0; i < 20; i++) {
        const gdouble before = find_middle_distance(engine, recipe);

        g_assert_true(fractal_recipe_navigate(recipe, &wheel, NULL));
        g_assert_cmpfloat_with_epsilon(find_middle_distance(engine, recipe) / before, 0.5, 0.01);
    }
}

static void test_tween(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) from = recipe_of("fractal=mandelbulb; power=3; distance=4; azimuth=0");
    g_autoptr(FractalRecipe) to = recipe_of("power=8; distance=1; azimuth=360; target-z=0.9");
    g_autoptr(FractalRecipe) frame = fractal_tween(engine, from, to, 0.5, NULL, NULL);
    static const struct {
        const gchar *key;
        gdouble value;
    } halfway[] = {{"power", 5},
                   {"power-fraction", 0.5},
                   {"distance", 2},
                   {"azimuth", 180},
                   {"target-z", 0.6}};

    for (gsize i = 0; i < G_N_ELEMENTS(halfway); i++)
        g_assert_cmpfloat_with_epsilon(fractal_recipe_get_number(frame, halfway[i].key),
                                       halfway[i].value, 1e-9);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/solids/distances", test_distances);
    add_for_each_isa("/solids/threads", test_threads);
    g_test_add_func("/solids/precisions", test_precisions);
    g_test_add_func("/solids/sizes", test_sizes);
    g_test_add_func("/solids/transparent", test_transparent);
    g_test_add_func("/solids/depth-map", test_depth_map);
    g_test_add_func("/solids/light", test_light);
    g_test_add_func("/solids/limits", test_limits);
    g_test_add_func("/solids/hollow", test_hollow);
    g_test_add_func("/solids/flight", test_flight);
    g_test_add_func("/solids/tween", test_tween);
    return g_test_run();
}
