/* Pictures of formulas in code. The built-in formulas, which are tested against MPFR, share no
 * kernel with them. */
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define WIDTH 48
#define HEIGHT 30
#define PIXELS (WIDTH * HEIGHT)
/* A pixel's grey is then its value, in hundredths. */
#define GAUGE                                                                                      \
    "antialias=1; relief=false; gradient=#000000,#ffffff; mapping=linear; offset=0; range=0,100; "

static double complex point_of(const FractalRecipe *recipe, gint i)
{
    const gdouble side = fractal_recipe_get_number(recipe, "view-height") / HEIGHT;
    const gint x = i % WIDTH, y = i / WIDTH;

    return fractal_recipe_get_number(recipe, "center-re") + (x + 0.5 - WIDTH / 2.0) * side +
           I * (fractal_recipe_get_number(recipe, "center-im") + (HEIGHT / 2.0 - y - 0.5) * side);
}

static gdouble norm(double complex z)
{
    return creal(z * conj(z));
}

static void test_built_in_counts(gconstpointer isa)
{
    static const gchar *const types[] = {"mandelbrot",
                                         "multibrot; power=7",
                                         "tricorn",
                                         "burning-ship; power=3; escape-radius=9",
                                         "julia; view-height=2",
                                         "barnsley-1",
                                         "barnsley-2",
                                         "barnsley-3",
                                         "spider",
                                         "man-o-war",
                                         "lambda",
                                         "sierpinski; center-re=0.51"};
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=%s; max-iterations=%d", types[i], i < 3 ? 900 : 60);
        g_autoptr(FractalRecipe) written = fractal_recipe_write_out(recipe);
        g_autofree guint32 *expected = measure(engine, recipe, WIDTH, HEIGHT);
        g_autofree guint32 *counts = measure(engine, written, WIDTH, HEIGHT);
        gint wrong = 0;

        g_test_message("%s", types[i]);
        g_assert_cmpstr(fractal_recipe_get(written, "fractal"), ==, "custom");
        /* The language tests no z before the first pass. */
        for (gint k = 0; k < PIXELS; k++)
            wrong += counts[k] != MAX(expected[k], 1);
        g_assert_cmpint(wrong, <=, 2);
    }
}

static void test_built_in_looks(void)
{
    static const gchar *const looks[] = {
        "mapping=linear",
        "mapping=linear; relief=true; lines=true; line-width=9",
        "coloring=bands; mapping=linear; antialias=3",
        "coloring=distance",
        "coloring=stripes",
        "coloring=trap; trap-shape=cross; trap-re=0.3",
        "mapping=linear; inside-coloring=period",
        "mapping=linear; inside-coloring=nearest",
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(looks); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("center-im=0.01; max-iterations=3000; antialias=1; %s", looks[i]);
        g_autoptr(FractalRecipe) written = fractal_recipe_write_out(recipe);
        g_autofree guint8 *expected = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        g_autofree guint8 *pixels = paint(engine, written, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        gint wrong = 0;

        for (gint k = 0; k < 4 * PIXELS; k++)
            wrong += ABS(pixels[k] - expected[k]) > 6;
        g_test_message("%s", looks[i]);
        g_assert_cmpint(wrong, <, 4 * PIXELS / 100);
    }
}

/* As a textbook has them. */
static guint32 count_ready_made(gsize which, double complex c, double complex *z)
{
    double complex last = 0;

    *z = which == 0 || which == 2 ? c : which == 1 ? 1 : 0;
    for (guint32 n = 1; n < 40; n++) {
        const double complex w = *z, step = (w * w * w * w - 1) / (4 * w * w * w);

        *z = which == 0   ? w - (1.1 + 0.2 * I) * step
             : which == 1 ? w - step + c
             : which == 2 ? w * w + 0.5667 - 0.5 * last
             : which == 3 ? cpow((w * w + c - 1) / (2 * w + c - 2), 2)
                          : cpow((w * w * w + 3 * (c - 1) * w + (c - 1) * (c - 2)) /
                                     (3 * w * w + 3 * (c - 2) * w + (c - 1) * (c - 2) + 1),
                                 2);
        last = w;
        if (which < 2    ? norm(*z - w) <= 1e-10
            : which == 2 ? norm(*z) >= 1e12
                         : norm(*z) >= 1e8 || norm(*z - 1) <= 1e-10)
            return n;
    }
    return 40;
}

static void test_ready_made(void)
{
    static const gchar *const types[] = {"newton; power=4; relaxation-re=1.1; relaxation-im=0.2",
                                         "nova; power=4", "phoenix", "magnet",
                                         "magnet; magnet-model=2"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(types); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=%s; rotation=0; max-iterations=40", types[i]);
        g_autoptr(FractalRecipe) written = fractal_recipe_write_out(recipe);
        g_autofree guint32 *counts = measure(engine, recipe, WIDTH, HEIGHT);
        g_autofree guint32 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        g_autofree guint32 *edited = paint(engine, written, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        double complex z = 0;

        for (gint k = 0; k < PIXELS; k++)
            g_assert_cmpuint(counts[k], ==, count_ready_made(i, point_of(recipe, k), &z));
        g_assert_cmpmem(pixels, 4 * PIXELS, edited, 4 * PIXELS);
    }
}

/* Along a line on which the count changes many times, the value takes no step. */
static void test_smoothness(void)
{
    static const gchar *const codes[] = {
        "z = 0: z = z^2 + 0.3 + pixel/4, |z| < 4",
        "z = 0: z = z^2.5 + 0.4 + pixel/4, |z| <= 100",
        "z = 1 + 30*pixel^4: old = z, z = (z + 1/z)/2, |z - old| > 1e-9",
        "z = 1: z = z*(0.1 + pixel/2), 1e-6 < |z|",
        "z = 0: z = z + 0.1 + pixel, real(z) < 3 && |z| < 99",
        "z = 0: z = z + 0.1 + pixel, z < 3 || z*2 < 1"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(codes); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(
            "fractal=custom; code=%s; center-re=0.6; view-height=0.0005; max-iterations=99; " GAUGE,
            codes[i]);
        g_autofree guint32 *counts = measure(engine, recipe, 2000, 1);
        g_autofree gfloat *pixels = paint(engine, recipe, 2000, 1, FRACTAL_PIXELS_FLOAT);

        g_test_message("%s", codes[i]);
        g_assert_cmpint(ABS((gint)counts[0] - (gint)counts[1999]), >=, 4);
        for (gsize x = 1; x < 2000; x++) {
            g_assert_cmpfloat(100 * fabsf(pixels[4 * x] - pixels[4 * x - 4]), <, 0.1);
            g_assert_cmpfloat(fabs(100.0 * pixels[4 * x] - counts[x] + 0.5), <, 1);
        }
    }
}

static void test_roots(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=newton; power=4; relaxation-re=1.1; relaxation-im=0.2; root-shade=0; " GAUGE);
    g_autofree guint8 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
    gint grays[4] = {-1, -1, -1, -1};

    for (gint k = 0; k < PIXELS; k++) {
        double complex z = 0;

        if (count_ready_made(0, point_of(recipe, k), &z) == 40)
            continue;

        gint *gray = &grays[lround(carg(z) / G_PI_2) & 3];
        *gray = *gray < 0 ? pixels[4 * k] : *gray;
        g_assert_cmpint(pixels[4 * k], ==, *gray);
    }
    for (gint i = 0; i < 4; i++)
        for (gint k = 0; k < i; k++)
            g_assert_cmpint(ABS(grays[i] - grays[k]), >, 50);
}

/* The colourings have variables of their own, and see those of the formula. */
static void test_expressions(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=custom; code=c = pixel, z = 0: z = z*z + c, |z| < 4; max-iterations=70; p1-re=3; "
        "coloring=expression; color-code=c = 0: c = c + cabs(z), z = 0: c/count + p1*|real(z)|/9; "
        "inside-coloring=expression; inside-code=count + 9*imag(z + c); " GAUGE);
    g_autofree gfloat *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_FLOAT);

    for (gint k = 0; k < PIXELS; k++) {
        const double complex c = point_of(recipe, k);
        double complex z = 0;
        gdouble sum = 0;
        gint n = 0;

        for (; n < 69 && norm(z) < 4; n++)
            sum += cabs(z = z * z + c);
        g_assert_cmpfloat_with_epsilon(
            100 * pixels[4 * k],
            norm(z) < 4 ? 70 + 9 * cimag(z + c) : sum / n + pow(creal(z), 2) / 3, 0.01);
    }
    g_assert_true(fractal_recipe_set(recipe, "fractal", "mandelbrot", NULL));
    g_assert_cmpstr(fractal_recipe_get(recipe, "coloring"), ==, "smooth");
}

/* Here the counts are 100 / pixel, from about 9,000 to 53,000. */
static void test_automatic_limit(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=custom; code=z = z + pixel, z < 100; center-re=0.0064; view-height=0.006");
    g_autofree guint32 *counts = measure(engine, recipe, 16, 10);

    for (gint x = 0; x < 16; x++)
        g_assert_cmpfloat_with_epsilon(counts[x], 100 / (0.0064 + (x - 7.5) * 0.0006), 1.01);
}

/* Every instruction set but the baseline gives the same bits. */
static void test_instruction_sets(gconstpointer isa)
{
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);
    g_autoptr(FractalEngine) best = engine_of(NULL, 3);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=custom; code=z = pixel: z = sin(z)^1.3 + atan(z) + rand/99, |z| < 50; "
                  "coloring=stripes; relief=true; max-iterations=200");
    g_autofree gfloat *pixels = paint(engine, recipe, 150, 20, FRACTAL_PIXELS_FLOAT);
    g_autofree gfloat *expected = paint(best, recipe, 150, 20, FRACTAL_PIXELS_FLOAT);

    g_assert_cmpmem(pixels, 150 * 20 * 16, expected, 150 * 20 * 16);
}

/* Each draws a picture; the first is the Mandelbrot set, and the second Barnsley's. */
static void test_manual(void)
{
    static const gchar *const twins[] = {"view-height=3", "fractal=barnsley-1"};
    g_autofree gchar *path = g_test_build_filename(G_TEST_DIST, "docs", "formulas.md", NULL);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autofree gchar *page = NULL;

    g_assert_true(g_file_get_contents(path, &page, NULL, NULL));

    g_auto(GStrv) examples = g_strsplit(page, "```recipe", -1);
    g_assert_cmpuint(g_strv_length(examples), >, 4);
    for (gsize i = 0; examples[i + 1]; i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of(
            "max-iterations=40%.*s", (gint)strcspn(examples[i + 1], "`"), examples[i + 1]);
        g_autofree guint32 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        g_autoptr(GHashTable) colors = g_hash_table_new(g_int_hash, g_int_equal);

        for (gint k = 0; k < PIXELS; k++)
            g_hash_table_add(colors, &pixels[k]);
        g_assert_cmpuint(g_hash_table_size(colors), >, 100);
        if (i >= G_N_ELEMENTS(twins))
            continue;

        g_autoptr(FractalRecipe) twin = recipe_of("max-iterations=40; %s", twins[i]);
        g_autofree guint32 *counts = measure(engine, recipe, WIDTH, HEIGHT);
        g_autofree guint32 *expected = measure(engine, twin, WIDTH, HEIGHT);
        g_assert_cmpmem(counts, 4 * PIXELS, expected, 4 * PIXELS);
    }
}

static void test_tools(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) from =
        recipe_of("fractal=custom; code=z = 0: z = z^2 + pixel + p1, |z| <= 4; p1-im=0");
    g_autoptr(FractalRecipe) to = recipe_of("p1-im=-2");
    g_autoptr(FractalRecipe) frame = fractal_tween(engine, from, to, 0.25, NULL, NULL);
    g_autoptr(FractalTrace) rabbit = fractal_recipe_trace(from, -0.12, 0.75, 2, NULL);
    g_autoptr(FractalTrace) one = fractal_recipe_trace(from, 1, 0, 9, NULL);
    g_autoptr(FractalRecipe) deep = recipe_of("fractal=newton; center-re=1.2; view-height=1e-14");
    g_autoptr(GError) error = refusal(engine, deep, 100, 100);

    g_assert_cmpfloat(fractal_recipe_get_number(frame, "p1-im"), ==, -0.5);
    g_assert_cmpuint(rabbit->period, ==, 3);
    g_assert_cmpint(rabbit->escape, ==, -1);
    g_assert_cmpint(one->escape, ==, 3);
    g_assert_cmpmem(one->points, 16 * one->n_points, ((gdouble[]){0, 0, 1, 0, 2, 0, 5, 0}), 64);
    assert_mentions(error, "view-height cannot be '1e-14': newton cannot zoom deeper than 4e-14");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/custom/built-in-counts", test_built_in_counts);
    g_test_add_func("/custom/built-in-looks", test_built_in_looks);
    g_test_add_func("/custom/ready-made", test_ready_made);
    g_test_add_func("/custom/smoothness", test_smoothness);
    g_test_add_func("/custom/roots", test_roots);
    g_test_add_func("/custom/expressions", test_expressions);
    g_test_add_func("/custom/automatic-limit", test_automatic_limit);
    add_for_each_fused_isa("/custom/instruction-sets", test_instruction_sets);
    g_test_add_func("/custom/manual", test_manual);
    g_test_add_func("/custom/tools", test_tools);
    return g_test_run();
}
