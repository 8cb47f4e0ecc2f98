/* Parsing, checking and printing. */
#include "support/support.h"

#include <math.h>

static void test_spellings(void)
{
    static const gchar *const pairs[][2] = {
        {"power=3; power=5", "power=5"},
        {"# power=3; cycles=2\n\n  # again\r\npower=4\rcycles=3;;", "power=4;cycles=3"},
        {" Centre_RE = +0,25 ; FRACTAL=Burning_Ship", "fractal=burning-ship;center-re=0.25"},
        {"colouring=BANDS;flip=Yes;reverse=1", "coloring=bands;flip=true;reverse=true"},
        {"center-re=\u22121,755;offset=+3.0e-001", "center-re=-1.755;offset=0.3"},
        {"\ufeffmax-iterations=\u00a01e3", "max-iterations=1000"},
        {"max-iterations=7;max-iterations=AUTO", ""},
        {"version=1;inside=#F80;range= 1 , 2e1", "inside=#ff8800;range=1,20"},
        {"gradient=\"#000, #FFFFFFff\" ;power=\"3\"", "gradient=#000000,#ffffff;power=3"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(FractalRecipe) typed = recipe_of("%s", pairs[i][0]);
        g_autoptr(FractalRecipe) clean = recipe_of("%s", pairs[i][1]);
        g_autofree gchar *a = fractal_recipe_to_text(typed);
        g_autofree gchar *b = fractal_recipe_to_text(clean);

        g_assert_cmpstr(a, ==, b);
    }
}

static void test_values(void)
{
    g_autofree gchar *digits = g_strnfill(5000, '7');
    g_autoptr(FractalRecipe) recipe =
        recipe_of("center-im=0.%s; view-height=4e-1000; gradient=\"a;b \"\"c\"\"\"; "
                  "fractal=multibrot",
                  digits);
    g_autofree gchar *text = fractal_recipe_to_text(recipe);

    g_assert_cmpstr(fractal_recipe_get(recipe, "center-im") + 2, ==, digits);
    g_assert_cmpstr(fractal_recipe_get(recipe, "view-height"), ==, "4e-1000");
    g_assert_cmpstr(fractal_recipe_get(recipe, "gradient"), ==, "a;b \"c\"");
    g_assert_cmpfloat(fractal_recipe_get_number(recipe, "power"), ==, 3);
    g_assert_true(g_str_has_prefix(text, "version=1\nfractal=multibrot\npower=3\n"));
    g_assert_null(strstr(text, "julia"));
}

static void test_errors(void)
{
    static const gchar *const cases[][3] = {
        {"centr-re=1", "'centr-re'", "'center-re'"},
        {"fractal=mandlebrot", "'mandlebrot'", "Did you mean 'mandelbrot'"},
        {"fractal=ship", "'ship'", "Did you mean 'burning-ship'"},
        {"cycles=2\n\npower=17", "Line 3: power cannot be '17'", "from 2 to 16"},
        {"power=2.5", "'2.5'", "whole number"},
        {"cycles=nan", "cycles", "'nan'"},
        {"cycles=1e999", "cycles", "'1e999'"},
        {"center-re=0x10", "center-re", "'0x10'"},
        {"center-re=", "center-re", "a number"},
        {"view-height=0", "view-height", "1e-50000"},
        {"view-height=-1e-400", "view-height", "1e-50000"},
        {"view-height=9e-50001", "view-height", "1e-50000"},
        {"max-iterations=2000000001", "max-iterations", "2000000000"},
        {"max-iterations=1,500", "ambiguous", "1500"},
        {"max-iterations=2.000", "ambiguous", "2000"},
        {"max-iterations=1,000,000", "max-iterations", "separators"},
        {"escape-radius=1,000", "ambiguous", "1000"},
        {"white-point=1,0", "white-point", "up to 64 numbers"},
        {"range=5,1", "range", "LOW below HIGH"},
        {"range=1,5,20", "range", "with a point"},
        {"inside=red", "'red'", "#rrggbb"},
        {"gradient=#000000,#12345", "'#12345'", "not a color"},
        {"gradient=\"open", "gradient", "quote"},
        {"julia", "'julia'", "key=value"},
        {"version=2\nnovelty=1", "version 2", "later"},
        {"%s%n=\xff", "%s%n", "no key"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("cycles=5");
        g_autoptr(GError) error = NULL;

        g_assert_false(fractal_recipe_apply(recipe, cases[i][0], &error));
        assert_mentions(error, cases[i][1]);
        assert_mentions(error, cases[i][2]);
        g_assert_cmpstr(fractal_recipe_get(recipe, "cycles"), ==, "5");
    }
}

static void test_broken_utf8(void)
{
    static const gchar *const texts[] = {"\x80", "\x80\x80 ", "a\xf0", " \xe2\x80"};
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    for (gsize i = 0; i < 3 * G_N_ELEMENTS(texts); i++) {
        /* On the heap, where a sanitizer sees any step past either end. */
        g_autofree gchar *text = g_strdup(texts[i / 3]);
        g_autoptr(GError) error = NULL;

        g_assert_false(i % 3 == 0   ? fractal_recipe_set(recipe, text, "1", &error)
                       : i % 3 == 1 ? fractal_recipe_set(recipe, "power", text, &error)
                                    : fractal_recipe_apply_preset(recipe, text, &error));
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
    }
}

static void test_limits(void)
{
    g_autofree gchar *long_text = g_strnfill((1 << 20) + 1, '\n');
    g_autofree gchar *digits = g_strnfill(100001, '0');
    g_autoptr(FractalRecipe) recipe = recipe_of("center-re=%s; view-height=1e-50000", digits + 1);
    g_autoptr(GError) error = NULL;

    g_assert_false(fractal_recipe_apply(recipe, long_text, &error));
    assert_mentions(error, "1 MiB");
    g_clear_error(&error);
    g_assert_false(fractal_recipe_set(recipe, "center-re", digits, &error));
    assert_mentions(error, "100000 digits");
}

static gchar *random_value(const FractalKey *key, GRand *random)
{
    static const gchar *const names[] = {"Deep Sea", "a;b", "\"q\"", "#1 red", "#102030,#40506070"};
    const gdouble number = g_rand_double_range(random, key->slider_min, key->slider_max);
    const guint32 bits = g_rand_int(random);
    guint choices = 0;

    switch (key->type) {
    case FRACTAL_KEY_CHOICE:
        while (fractal_key_nth_choice(key, ++choices))
            continue;
        return g_strdup(fractal_key_nth_choice(key, bits % choices)->name);
    case FRACTAL_KEY_BOOLEAN:
        return g_strdup(bits % 2 ? "true" : "false");
    case FRACTAL_KEY_INTEGER:
        return g_strdup_printf("%.0f", number);
    case FRACTAL_KEY_NUMBERS:
        return g_strdup_printf("%u.5, 1e3", bits);
    case FRACTAL_KEY_RANGE:
        return g_strdup_printf("%.17g,%u", -g_rand_double(random), bits);
    case FRACTAL_KEY_COLOR:
        return g_strdup_printf("#%08x", bits);
    case FRACTAL_KEY_GRADIENT:
        return g_strdup(names[bits % G_N_ELEMENTS(names)]);
    default:
        return g_strdup_printf("%.40f", number);
    }
}

static void test_print_then_parse(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (guint round = 0; round < 200; round++) {
        g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
        const FractalKey *key = NULL;

        for (guint i = 0; (key = fractal_key_nth(i)); i++) {
            g_autofree gchar *value = random_value(key, random);
            if (g_rand_boolean(random))
                g_assert_true(fractal_recipe_set(recipe, key->name, value, NULL));
        }

        g_autofree gchar *text = fractal_recipe_to_text(recipe);
        g_autoptr(FractalRecipe) parsed = recipe_of("%s", text);
        for (guint i = 0; (key = fractal_key_nth(i)); i++) {
            const gdouble number = fractal_recipe_get_number(recipe, key->name);

            if (!fractal_recipe_uses(recipe, key->name))
                continue;
            g_assert_cmpstr(fractal_recipe_get(parsed, key->name), ==,
                            fractal_recipe_get(recipe, key->name));
            g_assert_true(isnan(number) || fractal_recipe_get_number(parsed, key->name) == number);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recipe/spellings", test_spellings);
    g_test_add_func("/recipe/values", test_values);
    g_test_add_func("/recipe/errors", test_errors);
    g_test_add_func("/recipe/broken-utf8", test_broken_utf8);
    g_test_add_func("/recipe/limits", test_limits);
    g_test_add_func("/recipe/print-then-parse", test_print_then_parse);
    return g_test_run();
}
