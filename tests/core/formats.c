/* Files as people save them, and other programs' files. */
#include "fuzz/target.h"
#include "support/support.h"

static const gchar recipe_text[] =
    "# Caf\u00e9\nfractal=julia\n\ngradient=Cr\u00e8me \u2013 2\njulia-re=-0,5\n";
static const gchar kfr_text[] =
    "Re: -1.25\nIm: 0.000000000000000000000000000000000000003\nZoom: 1.00e014\n"
    "Iterations: 4036\nIterDiv: 0.5\nColors: 1,2,3,255,0,0,\nInteriorColor: 0,0,9,\n"
    "real: 1\nimag: 1\nPower: 3\nFractalType: 1\nRotate: 2\n";
static const gchar explorer_text[] =
    "Fractal Explorer Plug-In Version 2 - (c) 1997\n#*****\nfractaltype: 5\nxmin: -2,0\nxmax: "
    "2.0\nymin: 0\n"
    "ymax: 1\niter: 2.75\ncx: 0,25\ncy: 0\nredmode: 2\ngreenmode: 2\ngreeninvert: 1\nbluestretch: "
    "0\n<EOF>\nxmax: 9\n";

static FractalRecipe *load_bytes(const gchar *bytes, gssize size, GError **error)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("misnamed.png");
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();

    g_assert_true(
        g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    return fractal_recipe_load(recipe, path, NULL, NULL, error) ? g_steal_pointer(&recipe) : NULL;
}

static gchar *load_as_text(const gchar *bytes, gssize size)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalRecipe) recipe = load_bytes(bytes, size, &error);

    g_assert_no_error(error);
    return fractal_recipe_to_text(recipe);
}

static void assert_loads_with(const gchar *file, const gchar *lines)
{
    g_autofree gchar *text = load_as_text(file, -1);
    g_auto(GStrv) expected = g_strsplit(lines, ";", -1);

    for (gchar **line = expected; *line; line++) {
        g_autofree gchar *whole = g_strconcat("\n", *line, "\n", NULL);

        if (!strstr(text, whole))
            g_error("There is no line %s in\n%s", *line, text);
    }
}

static void test_values(void)
{
    assert_loads_with(recipe_text, "gradient=Cr\u00e8me \u2013 2;julia-re=-0.5");
    assert_loads_with("# \x81\x8d\npower=3", "power=3");
    assert_loads_with(
        kfr_text,
        "fractal=burning-ship;power=3;center-im=0.000000000000000000000000000000000000003;"
        "view-height=4e-14;flip=true;rotation=0;max-iterations=4036;"
        "inside=#090000;mapping=linear;repeat=sawtooth");
    assert_loads_with(
        "Power: 2\nUseHybridFormula: 1\nHybridFormula: 0/1|1,1,0,0,4,1,0;0,0,0,0,0,0,0;0",
        "fractal=burning-ship;power=4;view-height=4;center-re=0");
    /* Colours 0, 127 and 255 of two ramps of 127.5 * i / 128. */
    assert_loads_with(
        explorer_text,
        "fractal=spider;julia-re=0.25;center-im=0.5;view-height=2;stretch=2;flip=true;"
        "max-iterations=3;gradient=#00ff00,#7e8100,#fe0100;inside=#fe0100;range=1,3");
}

static void test_encodings(void)
{
    static const gchar *const texts[] = {recipe_text, kfr_text, explorer_text};
    static const gchar *const ends[] = {"\n", "\r\n", "\r", " \t\r\n\r\n"};
    static const gchar *const forms[][2] = {
        {"UTF-8", "\ufeff"}, {"UTF-16LE", "\ufeff"}, {"UTF-16BE", "\ufeff"}, {"UTF-16LE", ""},
        {"UTF-16BE", ""},    {"UTF-32LE", "\ufeff"}, {"WINDOWS-1252", ""}};

    for (gsize i = 0; i < G_N_ELEMENTS(texts) * G_N_ELEMENTS(ends) * G_N_ELEMENTS(forms); i++) {
        const gchar *const *form = forms[i / 12];
        g_autofree gchar *clean = load_as_text(texts[i % 3], -1);
        g_autoptr(GString) text = g_string_prepend(g_string_new(texts[i % 3]), form[1]);
        gsize size = 0;

        g_string_replace(text, "\n", ends[i / 3 % 4], 0);
        g_autofree gchar *bytes = g_convert(text->str, -1, form[0], "UTF-8", NULL, &size, NULL);
        g_autofree gchar *loaded = load_as_text(bytes, (gssize)size);
        g_assert_cmpstr(loaded, ==, clean);
    }
}

static void test_refusals(void)
{
    static const gchar *const cases[][2] = {
        {"", "empty"},
        {"\x89PNG\r\n\x1a\n", "holds no recipe"},
        {"Dear diary", "not a recipe"},
        {"# nothing else", "not a recipe"},
        {"power=3\r\nmax-iterations=1,500",
         "misnamed.png: Line 2: max-iterations cannot be '1,500'"},
        {"Re: 0\nFractalType: 7", "Line 2: FractalType is '7'"},
        {"Re: 0\nSeedR: 0.1", "SeedR"},
        {"Re: 0\nimag: 2", "imag"},
        {"Re: x", "must be a number"},
        {"Zoom: 1e60000", "1e-50000"},
        {"Zoom: 0", "Zoom is '0'"},
        {"Re: 0\nIterations: 0", "2000000000"},
        {"Zoom: 1,000", "separators"},
        {"fractal: julia\niterations: 500\nzoom: 2", "not a recipe"},
        {"fractal julia\npower=3", "Line 1: 'fractal julia'"},
        {"Colors: 1,2", "triples"},
        {"UseHybridFormula: 1\nHybridFormula: 0/1|1,0,0,0,2,1,0;0,0,0,0,0,0,0;0", "HybridFormula"},
        {"Fractal Explorer Plug-In Version 2\nxmin: 0", "xmax is missing"},
        {"Fractal Explorer Plug-In Version 2\nfractaltype: 9", "from 0 to 8"},
    };
    g_autofree gchar *huge = g_strnfill(3 << 20, '#');
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_null(load_bytes(cases[i][0], -1, &error));
        assert_mentions(error, cases[i][1]);
        g_clear_error(&error);
    }
    g_assert_null(load_bytes(huge, -1, &error));
    assert_mentions(error, "1 MiB");
    g_clear_error(&error);
    g_assert_false(fractal_recipe_load(recipe, g_get_tmp_dir(), NULL, NULL, &error));
    assert_mentions(error, "folder");
}

/* A short run of the fuzzer's target. build-aux/fuzz.sh makes a long one. */
static void test_mutations(void)
{
    static const gchar *const texts[] = {recipe_text, kfr_text, explorer_text};
    static const gchar symbols[] = "0123456789e-+.,;:=\"# \n\r\xff\xc3";
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    guint accepted = 0;

    for (guint round = 0; round < 1500; round++) {
        g_autoptr(GString) text = g_string_new(texts[round % 3]);

        for (guint edit = 0; edit <= round % 4; edit++) {
            const gint32 at = g_rand_int_range(random, 0, (gint32)text->len);

            g_string_erase(text, at, g_rand_int_range(random, 0, 2));
            g_string_insert_c(text, at, symbols[g_rand_int_range(random, 0, sizeof symbols)]);
        }
        accepted += (guint)fuzz_file("seed", (const guint8 *)text->str, text->len);
    }
    g_assert_cmpuint(accepted, >, 150);
    g_assert_cmpuint(accepted, <, 1350);
}

/* Each is known by its content, and by its name. */
static void test_foreign(void)
{
    static const gchar *const cases[][3] = {
        {"a.L", "Koch { ; a curve\r\n F=F+F--F+F\r\n Angle 6\r\n Axiom F\r\n}", "L-systems"},
        {"a.upr", "One {\nfractal:\n  title=\"One\" width=640\nlayer:\n}", "of Ultra Fractal"},
        {"a.upr", "One {\n; Mine\n::AbCd+/==\n}", "of Ultra Fractal"},
        {"a.ufm", "M {\ninit:\n z = 0\nloop:\n z = z*z + #pixel\nbailout:\n |z| < 4\n}",
         "Ultra Fractal"},
        {"a.xpf", ";Position file\n;\n(initstate)\n(formula 'mandel)\n", "XaoS"},
        {"a.fct", "gnofract4d parameter file\nversion=3.10\nx=0\n", "Gnofract 4D"},
        {"a.fract", "# Mandelbulber settings file\n[main_parameters]\nformula_1 2;\n",
         "Mandelbulber"},
        {"a.fract", "Mandelbulber 1.21;\nimage_width 800;\n", "Mandelbulber"},
    };

    for (gsize i = 0; i < 3 * G_N_ELEMENTS(cases); i++) {
        const gchar *const *own = cases[i / 3];
        const gchar *text = i % 3 == 2 ? "\x01\x02\x03" : own[1];
        g_autoptr(TemporaryPath) path = temporary_path_new(i % 3 == 1 ? "a.txt" : own[0]);
        g_autoptr(GError) error = NULL;

        g_assert_true(g_file_set_contents(path, text, -1, NULL));
        g_assert_null(fractal_list_entries(path, &error));
        assert_mentions(error, own[2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formats/values", test_values);
    g_test_add_func("/formats/encodings", test_encodings);
    g_test_add_func("/formats/refusals", test_refusals);
    g_test_add_func("/formats/mutations", test_mutations);
    g_test_add_func("/formats/foreign", test_foreign);
    return g_test_run();
}
