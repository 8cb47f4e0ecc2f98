/* The formula language: its rules, its errors and its limits; and the compiler against a plain
 * walk. */
#include "custom/language/code.h"
#include "support/support.h"
#include "support/trees.h"

#include <math.h>

#define COLUMNS 4
#define ROWS 2

static FractalRecipe *recipe_with(const gchar *code, const gchar *more)
{
    FractalRecipe *recipe = recipe_of("fractal=custom; %s", more);
    g_autoptr(GError) error = NULL;

    fractal_recipe_set(recipe, "code", code, &error);
    g_assert_no_error(error);
    return recipe;
}

static void assert_orbit(const FractalRecipe *recipe, double complex pixel, const Walk *walk)
{
    g_autoptr(FractalTrace) trace =
        fractal_recipe_trace(recipe, creal(pixel), cimag(pixel), TREE_PASSES, NULL);

    g_assert_cmpuint(trace->n_points, ==, MIN(walk->count, TREE_PASSES) + 1);
    for (gsize n = 0; n < trace->n_points; n++)
        g_assert_cmpfloat(cabs(trace->points[2 * n] + I * trace->points[2 * n + 1] - walk->z[n]), <,
                          1e-7);
}

static void test_random_formulas(gconstpointer isa)
{
    const guint32 n = g_test_thorough() ? 30000 : 600;
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=custom; center-re=0.11; center-im=0.07; view-height=1.3; p1-re=0.37; p1-im=-0.81; "
        "max-iterations=%d",
        TREE_PASSES + 1);
    guint compared = 0;

    for (guint32 seed = 0; seed < n; seed++) {
        g_autoptr(Formula) formula = formula_new(seed);
        g_autofree gchar *text = formula_to_text(formula);
        g_autoptr(GError) error = NULL;

        g_test_message("%u: %s", seed, text);
        fractal_recipe_set(recipe, "code", text, &error);
        g_assert_no_error(error);

        g_autofree guint32 *counts = measure(engine, recipe, COLUMNS, ROWS);
        for (gint i = 0; i < COLUMNS * ROWS; i++) {
            const gint x = i % COLUMNS, y = i / COLUMNS;
            const double complex pixel = 0.11 + 0.65 * (x - 1.5) + I * (0.07 + 0.65 * (0.5 - y));
            Walk walk;

            if (!formula_walk(formula, pixel, 0.37 - 0.81 * I, &walk))
                continue;
            g_assert_cmpuint(counts[i], ==, walk.count);
            if (compared++ % 4 == 0)
                assert_orbit(recipe, pixel, &walk);
        }
    }
    g_assert_true(compared > n * COLUMNS * ROWS / 4);
}

/* Each is worked out once as a constant, and once from a pixel that is 0. */
static void test_values(void)
{
    const struct {
        const gchar *text;
        double complex value;
    } cases[] = {
        {"-(3+o)^2", 9},
        {"(2+o)^3^2", 64},
        {"o^2.5 + o^0 + o^-1 + log(o)", 0},
        {"|(3,4)+o|", 25},
        {"(2+o)^-2", 0.25},
        {"1 || o && 0", 0},
        {"(o+(1,5)) == (1,7)", 1},
        {"round((-0.5,2.5)+o)", 3 * I},
        {"trunc((-1.5,1.5)+o)", -1 + I},
        {"49/(49+o) == 1", 1},
        {"sqrt(o-4)", 2 * I},
        {"log(o-1)", I * G_PI},
        {"tan((1,900)+o)", I},
        {"1e9*sinh(1e-9+o)", 1},
        {"exp(1.,0.) - e + o", 0},
        {"s q r (2 + O) + lastsqr", 8},
        {"||o+2|+|1||", 25},
        {"fn1(o) + fn2(o+3) + fn4(o)", 10},
        {"maxit + ismand + p5 + o", 8},
        {"2 \\\r\n + o ; a } in a comment", 2},
        {"(2 \u2212 o) \u00d7\u00a0 3", 6},
        {"(o +\n 1\n)", 1},
        {"center + magxmag + rotskew + o", 0.25 + 0.5 - 30 + I * (2 + 1)},
        {"scrnmax + o", 1601 + 1001 * I},
    };

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        g_autofree gchar *code =
            g_strdup_printf("o = %s, z = %s\n: 0", i % 2 ? "pixel" : "0", cases[i / 2].text);
        g_autoptr(FractalRecipe) recipe = recipe_with(
            code, "max-iterations=7; center-re=0.25; center-im=2; view-height=4; rotation=30");
        g_autoptr(FractalTrace) trace = fractal_recipe_trace(recipe, 0, 0, 0, NULL);

        g_test_message("%s", code);
        g_assert_cmpuint(trace->n_points, ==, 1);
        g_assert_cmpfloat(cabs(trace->points[0] + I * trace->points[1] - cases[i / 2].value), <,
                          1e-12);
    }
}

/* The pixels are -1, 0 and 1. */
static void test_counts(gconstpointer isa)
{
    static const struct {
        const gchar *code;
        guint32 counts[3];
    } cases[] = {
        {"n = n + 1, n < pixel + 4", {3, 4, 5}},
        {"n = n + 1, unused = 1/(n - 3 + pixel), 1", {4, 3, 2}},
        {"n = n + 1, z = (1,1)/((n - 3 + pixel)*(1,1)), |z| > 1e-9", {4, 3, 2}},
        {"n = n + 1, if (pixel), z = recip(n - 3), endif, 1", {3, 9, 3}},
        {"c = 1/pixel: 1", {9, 1, 9}},
        {"(0,1)", {1, 1, 1}},
        {"n = n + 1, n < 2 + scrnpix + 3*whitesq", {2, 6, 4}},
        {"n = n + 1, if (pixel), n < 2, else, n < 5, endif", {2, 5, 2}},
        {"a = srand(1): b = rand, differs = a != b && b >= 0 && imag(b) < 1, a = b, differs",
         {9, 9, 9}},
        {"Name(XAXIS) { n = 1: n = n + 1, n < 4 } and more", {3, 3, 3}},
        {"f = g, g = h, h = i, i = j, j = k, k = l, l = 1, f == 0", {7, 7, 7}},
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_with(cases[i].code, "view-height=1; max-iterations=9");
        g_autofree guint32 *counts = measure(engine, recipe, 3, 1);

        g_test_message("%s", cases[i].code);
        g_assert_cmpmem(counts, sizeof cases[i].counts, cases[i].counts, sizeof cases[i].counts);
    }
}

/* Each error lies between the brackets. */
static void test_errors(void)
{
    static const gchar *const cases[][2] = {
        {"z = [sine](z)", "Did you mean 'sin'"},
        {"z = [z](1)", "To multiply"},
        {"z = 2[z]", "operator is missing"},
        {"z = [(]z + 1\n|z| < 4", "never closed"},
        {"[|]z < 4", "never closed"},
        {"z = z[)]", "closes nothing"},
        {"z = z [+] : 1", "missing after"},
        {"z = [*] 2", "missing before"},
        {"z + 1 [=] 2", "=="},
        {"; \u00e9\nz = z[\u00b2]", "no meaning"},
        {"z = [0,5]*z, 1", "with a point"},
        {"1 : 2 [:] 3", "too many"},
        {"[if] (z), z = 1 : 1", "no 'endif'"},
        {"if (z), else, [else], endif", "no 'if'"},
        {"[endif]", "no 'if'"},
        {"[if] , 1", "condition"},
        {"z = 1 :[]", "loop is missing"},
        {"[]", "loop is missing"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) parts = g_strsplit_set(cases[i][0], "[]", -1);
        g_autofree gchar *text = g_strjoinv("", parts);
        g_autoptr(GError) error = NULL;
        FractalSpan span;

        g_test_message("%s", cases[i][0]);
        g_assert_null(fractal_code_parse(text, FRACTAL_PART_LOOP, &span, &error));
        assert_mentions(error, cases[i][1]);
        g_assert_cmpuint(span.start, ==, strcspn(cases[i][0], "["));
        g_assert_cmpuint(span.end, ==, strcspn(cases[i][0], "]") - 1);
    }
}

static gchar *repeat(const gchar *before, const gchar *after, guint n)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < n; i++) {
        g_autofree gchar *number = g_strdup_printf("%u", i);
        g_autoptr(GString) piece = g_string_new(before);

        g_string_replace(piece, "#", number, 0);
        g_string_append(text, piece->str);
    }
    g_string_append(text, "z");
    while (n-- > 0)
        g_string_append(text, after);
    return g_string_free(text, FALSE);
}

/* What is just within a limit runs, and what is past it is refused. */
static void test_limits(void)
{
    static const struct {
        const gchar *before, *after, *limit;
        guint most;
    } cases[] = {{"(", ")", "200", 199},
                 {"z=", "", "200", 199},
                 {"if(pixel),", ",endif", "200", 198},
                 {"v#=pixel+z,", "", "2000", 2000},
                 {"pixel+z*", "", "32768", 4095}};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree gchar *within = repeat(cases[i].before, cases[i].after, cases[i].most);
        g_autofree gchar *past = repeat(cases[i].before, cases[i].after, cases[i].most + 1);
        g_autoptr(FractalRecipe) recipe = recipe_with(within, "max-iterations=3");
        g_autofree guint32 *counts = measure(engine, recipe, 1, 1);
        g_autoptr(GError) error = NULL;

        g_assert_cmpuint(counts[0], ==, 1);
        g_assert_false(fractal_recipe_set(recipe, "code", past, &error));
        g_assert_error(error, FRACTAL_ERROR, FRACTAL_ERROR_TOO_LARGE);
        assert_mentions(error, cases[i].limit);
    }
}

static void test_in_recipes(void)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of("fractal=custom; code=\"z = P 2: ; \"\"a\"\"; p3\r\n  z = fn3(z), p10\r\n\r\n\"; "
                  "cycles=2\n# \"\nflip=true");
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    g_autoptr(FractalRecipe) again = recipe_of("%s", text);
    g_autoptr(GError) error = NULL;

    g_assert_cmpstr(fractal_recipe_get(again, "code"), ==,
                    "z = P 2: ; \"a\"; p3\n  z = fn3(z), p10");
    g_assert_cmpstr(fractal_recipe_get(again, "cycles"), ==, "2");
    g_assert_cmpstr(fractal_recipe_get(again, "flip"), ==, "true");
    g_assert_true(strstr(text, "\np2-re=0\np2-im=0\nfn3=sinh\ncenter-re"));
    g_assert_false(fractal_recipe_uses(again, "p1-re") || fractal_recipe_uses(again, "p3-re"));
    g_assert_false(fractal_recipe_apply(recipe, "code=\"1\n2\"\n\ncode=\"1:\n z = 2 z\"", &error));
    assert_mentions(error, "Line 4: code cannot be 'z = 2 z' (its line 2, column 8): An operator");
}

/* The sides of the cuts are Fractint's. X is tried as a number, as a variable that is known to be
 * real, and as one that only turns out to be. */
static void test_branch_cuts(void)
{
    static const gchar *const forms[] = {"(#)", "(real(pixel) + #)", "(pixel + #)"};
    const gdouble s = log(2 + sqrt(3)), h = log(3) / 2;
    const struct {
        const gchar *text, *x;
        double complex value;
    } cases[] = {
        {"sqrt(X)", "-4", 2 * I},
        {"log(X)", "-1", G_PI * I},
        {"X^0.5", "-4", 2 * I},
        {"X^(1/3)", "-8", 1 + sqrt(3) * I},
        {"sqrt(-X)", "4", -2 * I},
        {"sqrt(0 - X)", "4", 2 * I},
        {"sqrt(-X + 1)", "5", 2 * I},
        {"log(conj(X))", "-1", -G_PI * I},
        {"sqrt(-2*X)", "2", 2 * I},
        {"sqrt(1 - X*X)", "3", sqrt(8) * I},
        {"sqrt(X*-1)", "4", 2 * I},
        {"asin(X)", "2", G_PI_2 + s * I},
        {"asin(X)", "-2", -G_PI_2 + s * I},
        {"acos(X)", "-2", G_PI + s * I},
        {"acos(X)", "-0.5", -2 * G_PI / 3},
        {"acos(X)", "2", -s * I},
        {"acosh(X)", "-2", -s + G_PI * I},
        {"acosh(X)", "-0.5", -2 * G_PI / 3 * I},
        {"acosh(X)", "2", s},
        {"atanh(X)", "2", h + G_PI_2 * I},
        {"atanh(X)", "-2", -h + G_PI_2 * I},
        {"atan(flip(X))", "2", -G_PI_2 + h * I},
        {"atan(flip(X))", "-2", -G_PI_2 - h * I},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(forms) * G_N_ELEMENTS(cases); i++) {
        const gsize row = i / G_N_ELEMENTS(forms);
        g_autoptr(GString) code = g_string_new(cases[row].text);

        g_string_replace(code, "X", forms[i % G_N_ELEMENTS(forms)], 0);
        g_string_replace(code, "#", cases[row].x, 0);
        g_string_append(g_string_prepend(code, "z = "), ": 0");

        g_autoptr(FractalRecipe) recipe = recipe_with(code->str, "");
        g_autoptr(FractalTrace) trace = fractal_recipe_trace(recipe, 0, 0, 0, NULL);
        g_test_message("%s", code->str);
        g_assert_cmpfloat(cabs(trace->points[0] + I * trace->points[1] - cases[row].value), <,
                          1e-12);
    }
}

static void test_advice(void)
{
    /* The code, more keys, and how its notes start; NULL if it has none. */
    static const gchar *const cases[][3] = {
        {"z = z^2 + c, |z| < 4", "", "'c' is never set"},
        {"c = pixel: z = z^2 + c + last, last = z, |z| < 4", "", NULL},
        {"w = w^2 + pixel, |z| < 4", "", "'z' is never set"},
        {"z = z^2 + pixel", "", "The loop has no test"},
        {"z = z^2 + pixel, |z|", "", "The loop has no test"},
        {"|z| < 4, z = z^2 + pixel", "", "The loop has no test"},
        {"z = z^2 + pixel, if (real(z) < 0), z = -z, endif", "", "The loop has no test"},
        {"z = z^2 + pixel*(z > 0), w = z", "", "The loop has no test"},
        {"z = z^2 + pixel, if (|z| < 4), on = 1, else, on = 0, endif", "", NULL},
        {"z = z^2 + pixel, near = |z| < 4, near", "", NULL},
        {"z = z^2 + pixel, if (|z| < 4), 1, else, 0, endif", "", NULL},
        {"z = pixel: z = p1*z*(1 - z) + p2, |z| < 4", "p2-re=0.1", "With p1 at 0"},
        {"z = pixel: z = p1*z*(1 - z), |z| < 4", "p1-im=1", NULL},
        {"z = z^2 + pixel + p1, |z| < p2", "", "With p2 at 0"},
        {"z = z^p1 + pixel, |z| < p3", "", "With p1, p3 at 0"},
        {"z = p1: z = z^2 + pixel, |z| < 4", "center-re=-0.1; view-height=1e-6", NULL},
        {"c = pixel: z = z^2 + c, |z| < 4", "coloring=expression; color-code=c + d",
         "'d' is never"},
        {"z = z^2 + pixel, |z| < 4", "inside-coloring=expression; inside-code=d", "'d' is never"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_with(cases[i][0], cases[i][1]);
        g_autofree gchar *advice = fractal_recipe_get_advice(recipe, NULL);

        g_test_message("%s: %s", cases[i][0], advice ? advice : "");
        g_assert_true(cases[i][2] ? advice && g_str_has_prefix(advice, cases[i][2]) : !advice);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/language/random-formulas", test_random_formulas);
    add_for_each_isa("/language/counts", test_counts);
    g_test_add_func("/language/values", test_values);
    g_test_add_func("/language/errors", test_errors);
    g_test_add_func("/language/limits", test_limits);
    g_test_add_func("/language/in-recipes", test_in_recipes);
    g_test_add_func("/language/branch-cuts", test_branch_cuts);
    g_test_add_func("/language/advice", test_advice);
    return g_test_run();
}
