/* Kalles Fraktaler's files, against its own definitions. */
#include "formats/kfr.h"
#include "support/exact.h"
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define WIDTH 40
#define HEIGHT 30

static FractalRecipe *load(const gchar *base, const gchar *name, const gchar *text, gchar **note)
{
    g_autoptr(TemporaryPath) path = temporary_path_new(name);
    g_autoptr(GError) error = NULL;
    FractalRecipe *recipe = recipe_of("%s", base);

    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    fractal_recipe_load(recipe, path, NULL, note, &error);
    g_assert_no_error(error);
    return recipe;
}

static double complex point_at(const FractalRecipe *recipe, gdouble u, gdouble v)
{
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;

    fractal_recipe_locate(recipe, u, v, &re, &im);
    return g_ascii_strtod(re, NULL) + I * g_ascii_strtod(im, NULL);
}

/* Its offset is G K R (u, v down), and its cubic Tricorn is turned by 45 degrees. */
static void test_geometry(void)
{
    for (guint i = 0; i < 4; i++) {
        g_autofree gchar *text =
            g_strdup_printf("Re: 0.3\nIm: 0.2\nZoom: 2\nRotateAngle: 25\nStretchAngle: 70\n"
                            "StretchAmount: 1\nFractalType: 4\nImagPointsUp: %u\nPower: %u",
                            i % 2, 2 + i / 2);
        g_autoptr(FractalRecipe) recipe = load("", "a.kfr", text, NULL);
        const double complex axis = cexp(I * G_PI * 70 / 180);
        const double complex along = 2 * (0.4 - 0.1 * I) * cexp(I * G_PI * 25 / 180) / axis;
        const double complex offset = (2 * creal(along) + I * cimag(along) / 2) * axis;
        const double complex theirs = 0.3 + 0.2 * I + (i % 2 ? conj(offset) : offset);

        g_assert_cmpfloat(
            cabs(point_at(recipe, 0.4, 0.1) * (i / 2 ? cexp(I * G_PI / 4) : 1) - theirs), <, 1e-6);
    }
}

/* The red of a palette of black and red, at a place. */
static gdouble eased_red(gdouble place)
{
    return 255 * (1 - cos(2 * G_PI * place / 1024)) / 2;
}

/* Its smooth count is n - log(log |z| / log R) / log(power), with R = 10000. */
static void test_colors(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (guint i = 0; i < 12; i++) {
        const guint method = i % 3 == 2 ? 3 : i % 3, flat = i / 3 % 2, power = 2 + i / 6;
        g_autofree gchar *text = g_strdup_printf("Re: -0.5\nZoom: 1.5\nIterations: 50\nIterDiv: "
                                                 "0.01\nColorOffset: 100\nColorMethod: %u\n"
                                                 "Flat: %u\nPower: %u\nColors: 0,0,0,0,0,255,",
                                                 method, flat, power);
        g_autoptr(FractalRecipe) recipe = load("", "a.kfr", text, NULL);

        fractal_recipe_set(recipe, "antialias", "1", NULL);
        g_autofree guint8 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        for (gint k = 0; k < WIDTH * HEIGHT; k += 7) {
            const gint x = k % WIDTH, y = k / WIDTH;
            const gdouble smooth = exact_at(recipe, WIDTH, HEIGHT, x + 0.5, y + 0.5).smooth +
                                   log(log(10000)) / log(power) - 1;
            const gdouble n = flat ? floor(smooth) : smooth;
            const gdouble mapped = method == 3 ? log(n) : method == 1 ? sqrt(n) : n;

            g_assert_cmpfloat_with_epsilon(pixels[4 * k],
                                           isnan(n) ? 0 : eased_red(mapped / 0.01 + 100), 1.5);
        }
    }
}

static void test_round_trip(void)
{
    static const gchar *const texts[] = {
        "",
        "coloring=bands",
        "mapping=sqrt; cycles=3; power=10",
        "mapping=equalize",
        "mapping=balanced",
        "preset=spiral",
        "repeat=none; fractal=tricorn; power=3; center-im=0.3; rotation=20",
        "fractal=burning-ship; stretch=1.5; stretch-angle=50; mapping=linear; max-iterations=30",
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(TemporaryPath) path = temporary_path_new("place.kfr");

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", texts[i]);
        g_autoptr(FractalRecipe) loaded = fractal_recipe_new();
        const FractalPicture picture = {recipe, NULL, 1, 1};
        gdouble error = 0;

        g_assert_true(fractal_save_kfr(engine, &picture, path, NULL, NULL));
        g_assert_true(fractal_recipe_load(loaded, path, NULL, NULL, NULL));
        g_autofree guint8 *a = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        g_autofree guint8 *b = paint(engine, loaded, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        for (gsize k = 0; k < 4 * WIDTH * HEIGHT; k++)
            error += ABS(a[k] - b[k]) / (3.0 * WIDTH * HEIGHT);
        g_test_message("%s: %.2f", texts[i], error);
        g_assert_cmpfloat(error, <, 1);
    }
}

static void test_refusals(void)
{
    static const gchar *const cases[][2] = {{"fractal=julia", "'julia'"},
                                            {"power=11", "2 to 10"},
                                            {"fractal=tricorn; power=6", "2 to 5"}};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(TemporaryPath) path = temporary_path_new("place.kfr");

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", cases[i][0]);
        g_autoptr(GError) error = NULL;

        g_assert_false(
            fractal_save_kfr(engine, &(FractalPicture){recipe, NULL, 1, 1}, path, NULL, &error));
        assert_mentions(error, cases[i][1]);
    }
}

static void test_palette(void)
{
    g_autofree gchar *note = NULL;
    g_autoptr(FractalRecipe) recipe =
        load("fractal=julia; view-height=0.5; reverse=true", "a.KFP",
             "Re: 1\nZoom: 9\nFractalType: 7\nSeedR: 1\nRotate: 2\nIterations: 9\nColors: 1,2,3,",
             &note);

    g_assert_null(note);
    g_assert_cmpstr(fractal_recipe_get(recipe, "fractal"), ==, "julia");
    g_assert_cmpstr(fractal_recipe_get(recipe, "view-height"), ==, "0.5");
    g_assert_cmpstr(fractal_recipe_get(recipe, "max-iterations"), ==, "auto");
    g_assert_cmpstr(fractal_recipe_get(recipe, "reverse"), ==, "false");
    g_assert_true(g_str_has_prefix(fractal_recipe_get(recipe, "gradient"), "#030201,"));
}

static void test_notes(void)
{
    g_autofree gchar *note = NULL;
    g_autofree gchar *none = NULL;
    g_autoptr(FractalRecipe) odd =
        load("", "a.kfr", "Re: 0\nIterations: 9000000000\nRotate: 1.5\nRatio: 381", &note);
    g_autoptr(FractalRecipe) plain = load("", "a.kfr", "Re: 0\nRotate: 0.0\nRatio: 360.0", &none);

    g_assert_cmpstr(fractal_recipe_get(odd, "max-iterations"), ==, "2000000000");
    g_assert_true(g_regex_match_simple("2000000000.*Rotate.*Ratio", note, 0, 0));
    g_assert_nonnull(plain);
    g_assert_null(none);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/kfr/geometry", test_geometry);
    g_test_add_func("/kfr/colors", test_colors);
    g_test_add_func("/kfr/round-trip", test_round_trip);
    g_test_add_func("/kfr/refusals", test_refusals);
    g_test_add_func("/kfr/palette", test_palette);
    g_test_add_func("/kfr/notes", test_notes);
    return g_test_run();
}
