/* Fractint's files, and Ultra Fractal's gradients. */
#include "base/colors.h"
#include "formats/load.h"
#include "fuzz/target.h"
#include "support/support.h"

#include <complex.h>
#include <glib/gstdio.h>
#include <math.h>

#define WIDTH 32
#define HEIGHT 24
#define LIMIT 300

static FractalRecipe *load(const gchar *filename, const gchar *text, const gchar *name,
                           gchar **note, GError **error)
{
    g_autoptr(FractalFile) file =
        fractal_file_new(filename, (const guint8 *)text, strlen(text), error);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    return file && fractal_file_load(file, name, recipe, NULL, note, error)
               ? g_steal_pointer(&recipe)
               : NULL;
}

static FractalRecipe *load_picture(const gchar *keys)
{
    g_autofree gchar *text = g_strdup_printf("a { %s }", keys);
    g_autoptr(GError) error = NULL;
    FractalRecipe *recipe = load("a.par", text, NULL, NULL, &error);

    g_assert_no_error(error);
    return recipe;
}

static void test_entries(void)
{
    static const gchar text[] =
        "Some prose: with = signs\r\ncomment { not one }\r\n{ nor this }\r\n"
        "Caf\x82(XAXIS) [function=cos] { ; a } in a comment\r\n  z = fn1(z), c=1,2:\r\n    "
        "1\r\n}\x1a"
        "Open { z = 1:\r\nBad { z = (: 1 }\r\nLater ; the brace is below\r\n{ 2 }\r\nlater{3}\x1a";
    const gchar *const names[] = {"Caf\u00e9", "Open", "Bad", "Later", "later (2)", NULL};
    g_autoptr(FractalFile) file =
        fractal_file_new("A.FRM", (const guint8 *)text, strlen(text), NULL);
    g_autoptr(FractalRecipe) first = load("A.FRM", text, "CAF\u00c9", NULL, NULL);
    g_autoptr(FractalRecipe) last = load("A.FRM", text, "Later (2)", NULL, NULL);
    g_autoptr(FractalRecipe) unnamed =
        load("letter.txt", "; a = b\nOne { z = 0: 4 }", NULL, NULL, NULL);
    static const gchar *const refusals[][2] = {{"open", "A.FRM, Open: It has no closing brace"},
                                               {"bad", "A.FRM, Bad: code cannot be"},
                                               {"latr", "Did you mean 'Later'"}};

    g_assert_cmpstrv(fractal_file_get_names(file), names);
    g_assert_cmpstr(fractal_recipe_get(first, "code"), ==,
                    "; a } in a comment\nz = fn1(z), c=1, 2:\n  1");
    g_assert_cmpstr(fractal_recipe_get(first, "fn1"), ==, "cos");
    g_assert_cmpstr(fractal_recipe_get(last, "code"), ==, "3");
    g_assert_cmpstr(fractal_recipe_get(unnamed, "code"), ==, "z = 0: 4");
    for (gsize i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(load("A.FRM", text, refusals[i][0], NULL, &error));
        assert_mentions(error, refusals[i][1]);
    }
}

static void assert_corner(const FractalRecipe *recipe, gdouble u, gdouble v,
                          double complex expected)
{
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;

    fractal_recipe_locate(recipe, u * 2 / 3, v / 2, &re, &im);
    g_assert_cmpfloat(cabs(g_ascii_strtod(re, NULL) + I * g_ascii_strtod(im, NULL) - expected), <,
                      1e-6);
}

static void test_frames(void)
{
    g_autoptr(FractalRecipe) corners = load_picture("corners=1/-2/0.5/3\\\n   .5/0.25/-1");
    g_autoptr(FractalRecipe) turned = load_picture("center-mag=0.1/0.2/0.5/-1.5/40/25");
    g_autoptr(FractalRecipe) inverted = load_picture("corners=1/5/1/4 invert=2/1/0");
    g_autoptr(FractalRecipe) deep =
        load_picture("center-mag=-1.00000000000000000000000000000000000000003/0/4e500");

    assert_corner(corners, -1, 1, 1 + 3.5 * I);
    assert_corner(corners, 1, -1, -2 + 0.5 * I);
    assert_corner(corners, -1, -1, 0.25 - I);
    for (gint u = -1; u <= 1; u += 2)
        for (gint v = -1; v <= 1; v += 2)
            assert_corner(
                turned, u, v,
                0.1 + 0.2 * I +
                    cexp(-I * 40 * G_PI / 180) *
                        (u * 2 / (0.75 * -1.5) + v * 2 * tan(25 * G_PI / 180) + I * v * 2));
    assert_corner(inverted, -1, 1, 1 + 0.5 * I);
    g_assert_cmpstr(fractal_recipe_get(deep, "fractal"), ==, "mandelbrot");
    g_assert_cmpstr(fractal_recipe_get(deep, "center-re"), ==,
                    "-1.00000000000000000000000000000000000000003");
    g_assert_cmpfloat_with_epsilon(fractal_recipe_get_depth(deep), 500 + log10(2), 1e-9);
}

typedef struct {
    gint n, nearest_at;
    gdouble x, y, least;
} Ending;

static Ending iterate(double complex c, gdouble bailout)
{
    Ending end = {.least = cabs(c)};
    double complex z = c;

    while (++end.n < LIMIT && cabs(z = z * z + c) < sqrt(bailout)) {
        end.nearest_at = cabs(z) < end.least ? end.n : end.nearest_at;
        end.least = MIN(end.least, cabs(z));
    }
    end.x = creal(z);
    end.y = cimag(z);
    return end;
}

/* The old logarithmic map is defined step by step. */
static gint map_old(gint index, gint first)
{
    gint mapped = 1;

    for (gint d = 1; d <= index - first; d++)
        mapped = MIN(MAX((gint)ceil(254 / log(LIMIT - first) * log(d)), 2), mapped + 1);
    return mapped;
}

static gint find_index(const gchar *mode, Ending e)
{
    const gdouble norm = e.x * e.x + e.y * e.y, angle = atan2(e.y, e.x), m = 255 / log(LIMIT);
    const gboolean is_inside = e.n == LIMIT;
    const gint half = LIMIT / 2;
    const struct {
        const gchar *mode;
        gdouble index;
    } rules[] = {
        {"outside=real", e.n + trunc(e.x) + 7},
        {"outside=imag", e.n + trunc(e.y) + 7},
        {"outside=summ", MAX(e.n + trunc(e.x + e.y), 1)},
        {"outside=mult reset=1960", e.n * e.x / e.y > LIMIT ? 0 : MAX(e.n * e.x / e.y, 0)},
        {"outside=atan", MAX(fabs(angle) * 256 / G_PI, 1)},
        {"outside=atan reset=2000", MAX(fabs(angle) * 180 / G_PI, 1)},
        {"decomp=12", floor(12 * fmod(angle / 2 / G_PI + 1, 1)) + 1},
        {"potential=250/900/50", CLAMP(249 - 900 * sqrt(log(norm) / exp2(e.n + 2)), 1, 255)},
        {"logmap=yes", e.n <= 1              ? 1
                       : e.n / log(e.n) <= m ? e.n
                                             : m * log(e.n) + 1},
        {"logmap=3 reset", map_old(e.n, 3)},
        {"inside=maxiter", LIMIT},
        {"inside=zmag", norm * half + 1},
        {"inside=bof60", 75 * e.least},
        {"inside=bof61", e.nearest_at + 1}};
    gint index = is_inside ? 1 : e.n;

    for (gsize i = 0; i < G_N_ELEMENTS(rules); i++)
        if (g_str_equal(mode, rules[i].mode) && is_inside == g_str_has_prefix(mode, "inside"))
            index = (gint)rules[i].index;
    return index > 255 ? (index - 1) % 255 + 1 : index;
}

static void test_colorings(void)
{
    static const gchar *const modes[] = {"",
                                         "outside=real",
                                         "outside=imag",
                                         "outside=summ",
                                         "outside=mult reset=1960",
                                         "outside=atan",
                                         "outside=atan reset=2000",
                                         "decomp=12",
                                         "potential=250/900/50",
                                         "logmap=yes",
                                         "logmap=3 reset",
                                         "inside=maxiter",
                                         "inside=zmag",
                                         "inside=bof60",
                                         "inside=bof61",
                                         "center-mag=-0.7453/0.1127/3000"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++) {
        /* Red counts the index in 64s, and green the rest. */
        g_autofree gchar *keys =
            g_strdup_printf("reset=2004 type=mandel center-mag=-0.6/0.013/0.8 maxiter=%d %s "
                            "colors=000<62>0z0100<62>1z0200<62>2z0300<62>3z0",
                            LIMIT, modes[i]);
        g_autoptr(FractalRecipe) recipe = load_picture(keys);
        g_autofree guint8 *pixels = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
        const gdouble side = fractal_recipe_get_number(recipe, "view-height") / HEIGHT;
        gint wrong = 0;

        for (gint k = 0; k < WIDTH * HEIGHT; k++) {
            const gint x = k % WIDTH, y = k / WIDTH;
            const double complex c = fractal_recipe_get_number(recipe, "center-re") +
                                     (x + 0.5 - WIDTH / 2.0) * side +
                                     I * (fractal_recipe_get_number(recipe, "center-im") +
                                          (HEIGHT / 2.0 - y - 0.5) * side);

            wrong +=
                64 * lround(pixels[4 * k] * 63.0 / 255) + lround(pixels[4 * k + 1] * 63.0 / 255) !=
                find_index(modes[i], iterate(c, strstr(modes[i], "potential") ? 50 : 4));
        }
        g_test_message("%s", modes[i]);
        g_assert_cmpint(wrong, <=, 2);
    }
}

static void test_notes_and_refusals(void)
{
    static const gchar *const cases[][2] = {
        {"a { inside=epsiloncross }", "inside=epsiloncross is not drawn"},
        {"a { biomorph=3 }", "biomorph=3"},
        {"a { colors=@none.map }", "no palette 'none.map'"},
        {"a { type=lyapunov }", "!type=lyapunov"},
        {"a { maxiter=many }", "!maxiter=many"},
        {"a { corners=1/1/0/1 }", "!no area"},
        {"a { corners=1/2 }", "!missing"},
        {"a { colors=00 }", "!colors=00"},
        {"a { type=formula formulaname=x formulafile=y.frm }", "!y.frm"},
        {"nothing", "!no entry"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree gchar *note = NULL;
        g_autoptr(GError) error = NULL;
        g_autoptr(FractalRecipe) recipe = load("a.par", cases[i][0], NULL, &note, &error);

        if (cases[i][1][0] == '!')
            assert_mentions(error, cases[i][1] + 1);
        else
            g_assert_true(recipe && strstr(note, cases[i][1]));
    }
}

static void test_neighbors(void)
{
    static const gchar *const files[][2] = {{"MINE.FRM", "first { 1 }"},
                                            {"other.frm", "first { 9 } third { 3 }"},
                                            {"Warm.Map", "1 2 3"}};
    g_autoptr(TemporaryPath) path = temporary_path_new("a.par");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_auto(GStrv) paths = g_new0(gchar *, 4);

    for (gsize i = 0; i < G_N_ELEMENTS(files); i++)
        g_assert_true(g_file_set_contents(paths[i] = g_build_filename(folder, files[i][0], NULL),
                                          files[i][1], -1, NULL));
    g_assert_true(g_file_set_contents(
        path,
        "1 { type=formula formulafile=c:\\fractint\\mine.frm formulaname=FIRST }\n"
        "2 { type=formula formulafile=gone.frm formulaname=second } frm:Second { 2 }\n"
        "3 { type=formula formulafile=mine.frm formulaname=third colors=@warm.map }",
        -1, NULL));

    g_auto(GStrv) names = fractal_list_entries(path, NULL);
    g_assert_cmpuint(g_strv_length(names), ==, 3);
    for (gchar **name = names; *name; name++) {
        g_assert_true(fractal_recipe_load_entry(recipe, path, *name, NULL, NULL, NULL));
        g_assert_cmpstr(fractal_recipe_get(recipe, "code"), ==, *name);
    }
    g_assert_true(g_str_has_prefix(fractal_recipe_get(recipe, "gradient"), "#010203,#a2a2a2,"));
    for (gchar **own = paths; *own; own++)
        g_assert_cmpint(g_remove(*own), ==, 0);
}

static void test_palettes(void)
{
    g_autoptr(FractalRecipe) map =
        load("a.map", "0 0 0 black\r\n\r\n255 128\t7 ; 9\r\n\x1a", NULL, NULL, NULL);
    g_autoptr(FractalRecipe) ugr = load("a.ugr",
                                        "A b {\ngradient:\n title=\"}; index=3\" smooth=no "
                                        "index=100 color=255 index=-100 color=16711680\n"
                                        "opacity: index=0 opacity=51 }",
                                        "a B", NULL, NULL);
    g_autoptr(FractalRecipe) vga = load_picture("type=mandel");
    g_autofree gchar *changes = fractal_recipe_changes_to_text(map);
    g_autoptr(GArray) ring = fractal_color_list_parse(fractal_recipe_get(ugr, "gradient"), NULL);
    g_autoptr(GArray) usual = fractal_color_list_parse(fractal_recipe_get(vga, "gradient"), NULL);
    g_autoptr(GError) error = NULL;

    g_assert_cmpstr(changes, ==, "gradient=#000000,#ff8007\n");
    g_assert_cmpuint(ring->len, ==, 401);
    g_assert_cmphex(g_array_index(ring, guint32, 100), ==, 0xff000033);
    g_assert_cmphex(g_array_index(ring, guint32, 340), ==, 0x3300cc33);
    g_assert_cmphex(g_array_index(ring, guint32, 0), ==, g_array_index(ring, guint32, 400));
    g_assert_cmphex(g_array_index(usual, guint32, 6), ==, 0xaa5500ff);
    g_assert_cmphex(g_array_index(usual, guint32, 40), ==, 0xff0000ff);
    g_assert_null(load("a.map", "1 2 3\n4 256 6", NULL, NULL, &error));
    assert_mentions(error, "Line 2 cannot be '4 256 6'");
}

#define DAMAGED_COPIES 180

/* Each seed loads as it is. With from 1 to 9 bytes changed, fuzz_file() asserts that it is read
 * faithfully or refused with a message, and both must happen. */
static void test_damage(void)
{
    static const gchar *const seeds[] = {"seed.frm", "seed.par", "seed.map", "seed.ugr"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
        g_autofree gchar *path =
            g_test_build_filename(G_TEST_DIST, "tests", "fuzz", seeds[i], NULL);
        g_autofree gchar *text = NULL;
        gsize size = 0;
        guint accepted = 0;

        g_assert_true(g_file_get_contents(path, &text, &size, NULL));
        g_assert_true(fuzz_file(seeds[i], (const guint8 *)text, size));
        for (guint copy = 0; copy < DAMAGED_COPIES; copy++) {
            g_autofree guint8 *damaged = g_memdup2(text, size);

            for (guint k = 0; k <= copy % 9; k++) {
                const gint from = g_rand_int_range(random, 0, (gint)size);

                damaged[g_rand_int_range(random, 0, (gint)size)] = (guint8)text[from];
            }
            accepted += fuzz_file(seeds[i], damaged, size) ? 1 : 0;
        }
        g_test_message("%s: %u accepted", seeds[i], accepted);
        g_assert_cmpuint(accepted, >, 0);
        g_assert_cmpuint(accepted, <, DAMAGED_COPIES);
    }
}

/* Fractint takes -4 for the negative of a 4 that came earlier, which has the other square root. */
static void test_negative_numbers(void)
{
    static const gchar text[] = "first { z = sqrt(-4): z < 4 }\nlater { a = 4, z = sqrt( - 4): 0 }";
    g_autoptr(FractalFile) file =
        fractal_file_new("a.frm", (const guint8 *)text, strlen(text), NULL);
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    for (gsize i = 0; i < 2; i++) {
        g_assert_true(
            fractal_file_load(file, fractal_file_get_names(file)[i], recipe, NULL, NULL, NULL));

        g_autoptr(FractalTrace) trace = fractal_recipe_trace(recipe, 0, 0, 0, NULL);
        g_assert_cmpfloat(trace->points[1], ==, i == 0 ? 2 : -2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/fractint/entries", test_entries);
    g_test_add_func("/fractint/frames", test_frames);
    g_test_add_func("/fractint/colorings", test_colorings);
    g_test_add_func("/fractint/notes-and-refusals", test_notes_and_refusals);
    g_test_add_func("/fractint/neighbors", test_neighbors);
    g_test_add_func("/fractint/palettes", test_palettes);
    g_test_add_func("/fractint/damage", test_damage);
    g_test_add_func("/fractint/negative-numbers", test_negative_numbers);
    return g_test_run();
}
