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
    case FRACTAL_KEY_ROWS:
        return g_strdup_printf("xform linear=%u, final color=0.%u", bits, bits);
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

/* The answers here and in the next two cases are those of the table in docs/recipes.md. */
static void test_key_types(void)
{
    static const struct {
        const gchar *name;
        FractalKeyType type;
        gboolean takes_auto;
    } cases[] = {
        {"fractal", FRACTAL_KEY_CHOICE, FALSE},    {"dither", FRACTAL_KEY_BOOLEAN, FALSE},
        {"power", FRACTAL_KEY_INTEGER, FALSE},     {"max-iterations", FRACTAL_KEY_INTEGER, TRUE},
        {"rotation", FRACTAL_KEY_NUMBER, FALSE},   {"wash", FRACTAL_KEY_NUMBER, TRUE},
        {"center-re", FRACTAL_KEY_DECIMAL, FALSE}, {"range", FRACTAL_KEY_RANGE, TRUE},
        {"quantiles", FRACTAL_KEY_NUMBERS, TRUE},  {"inside", FRACTAL_KEY_COLOR, FALSE},
        {"gradient", FRACTAL_KEY_GRADIENT, FALSE}, {"image-layer", FRACTAL_KEY_LAYER, FALSE},
        {"image-file", FRACTAL_KEY_FILE, FALSE},   {"code", FRACTAL_KEY_CODE, FALSE},
        {"transforms", FRACTAL_KEY_ROWS, FALSE},   {"no-such-key", FRACTAL_KEY_NONE, FALSE},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_cmpint(fractal_get_key_type(cases[i].name), ==, cases[i].type);
        g_assert_cmpint(fractal_key_takes_auto(cases[i].name), ==, cases[i].takes_auto);
    }
}

static void test_key_limits(void)
{
    static const struct {
        const gchar *name;
        gdouble min, max;
    } cases[] = {
        {"power", 2, 16},       {"samples", 1, 1e13},         {"seed", 0, 4294967295.0},
        {"gamma", 0.1, 1e6},    {"center-re", -1e6, 1e6},     {"view-height", G_MINDOUBLE, 1e6},
        {"range", -1e12, 1e12}, {"white-point", 1e-30, 1e30},
    };
    static const gchar *const others[] = {"fractal", "flip", "inside", "code", "no-such-key"};
    gdouble min = 0, max = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(fractal_get_key_limits(cases[i].name, &min, NULL));
        g_assert_true(fractal_get_key_limits(cases[i].name, NULL, &max));
        g_assert_cmpfloat(min, ==, cases[i].min);
        g_assert_cmpfloat(max, ==, cases[i].max);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
        g_assert_false(fractal_get_key_limits(others[i], &min, &max));
}

static void test_key_choices(void)
{
    static const gchar *const repeats[] = {"none", "sawtooth", "triangular", NULL};
    static const gchar *const colorings[] = {"smooth", "bands", "distance",   "stripes",
                                             "trap",   "root",  "expression", NULL};
    g_auto(GStrv) repeat = fractal_list_key_choices("repeat");
    g_auto(GStrv) coloring = fractal_list_key_choices("coloring");
    g_auto(GStrv) fractal = fractal_list_key_choices("fractal");

    g_assert_cmpstrv(repeat, repeats);
    g_assert_cmpstrv(coloring, colorings);
    g_assert_cmpstr(fractal[0], ==, "mandelbrot");
    g_assert_true(g_strv_contains((const gchar *const *)fractal, "quaternion-julia"));
    g_assert_null(fractal_list_key_choices("flip"));
    g_assert_null(fractal_list_key_choices("no-such-key"));
}

/* For a range, the two numbers are its ends. Otherwise each is tried alone. */
static gboolean takes_both(FractalRecipe *recipe, const gchar *name, gdouble low, gdouble high)
{
    g_autofree gchar *first = g_strdup_printf("%.17g", low);
    g_autofree gchar *second = g_strdup_printf("%.17g", high);
    g_autofree gchar *range = g_strconcat(first, ",", second, NULL);

    if (fractal_get_key_type(name) == FRACTAL_KEY_RANGE)
        return fractal_recipe_set(recipe, name, range, NULL);
    return fractal_recipe_set(recipe, name, first, NULL) &&
           fractal_recipe_set(recipe, name, second, NULL);
}

/* A recipe takes every key's choices and limits, and nothing past the limits. */
static void test_key_promises(void)
{
    g_auto(GStrv) names = fractal_list_keys();

    for (gchar **name = names; *name; name++) {
        g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
        g_auto(GStrv) choices = fractal_list_key_choices(*name);
        gdouble min = 0, max = 0;

        g_assert_cmpint(fractal_get_key_type(*name), !=, FRACTAL_KEY_NONE);
        for (gchar **choice = choices; choice && *choice; choice++)
            g_assert_true(fractal_recipe_set(recipe, *name, *choice, NULL));
        if (!fractal_get_key_limits(*name, &min, &max))
            continue;
        g_assert_true(takes_both(recipe, *name, min, max));
        g_assert_false(takes_both(recipe, *name, min - MAX(fabs(min), 1), max));
        g_assert_false(takes_both(recipe, *name, min, max + MAX(fabs(max), 1)));
        g_assert_cmpint(fractal_recipe_set(recipe, *name, "auto", NULL), ==,
                        fractal_key_takes_auto(*name));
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
    g_test_add_func("/recipe/key-types", test_key_types);
    g_test_add_func("/recipe/key-limits", test_key_limits);
    g_test_add_func("/recipe/key-choices", test_key_choices);
    g_test_add_func("/recipe/key-promises", test_key_promises);
    return g_test_run();
}
