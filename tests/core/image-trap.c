/* Image traps, against orbits in MPFR over a picture that is given by a formula. */
#include "support/answers.h"
#include "support/exact.h"
#include "support/support.h"

#include <complex.h>
#include <math.h>

#define COLUMNS 90
#define ROWS 60
#define WIDTH 120
#define HEIGHT 80
#define LINEAR (FRACTAL_PIXELS_FLOAT | FRACTAL_PIXELS_LINEAR)
/* Behind the trap, all is blue. */
#define PLAIN "antialias=1; gradient=#0000ff,#0000ff; inside=#0000ff; max-iterations=3000; "

/* Six blocks; x and y are from 0 to 1, from the top left corner. */
static guint32 block_at(gdouble x, gdouble y)
{
    static const guint32 blocks[2][3] = {{0xff0000ff, 0x00ff0080, 0x00000000},
                                         {0xffffff40, 0x000000ff, 0xffff00c0}};

    return x > 0 && x < 1 && y > 0 && y < 1 ? blocks[(gint)(2 * y)][(gint)(3 * x)] : 0;
}

/* One pixel each of white and black, over and over. */
static guint32 check_at(gdouble x, gdouble y)
{
    return ((gint)(COLUMNS * x) + (gint)(ROWS * y)) % 2 ? 0xffffffff : 0x000000ff;
}

static FractalRecipe *trapped(const gchar *text, guint32 (*color_at)(gdouble x, gdouble y))
{
    FractalRecipe *recipe = recipe_of(PLAIN "%s", text);
    guint32 rgba[ROWS][COLUMNS];

    for (gint y = 0; y < ROWS; y++)
        for (gint x = 0; x < COLUMNS; x++)
            rgba[y][x] = GUINT32_TO_BE(color_at((x + 0.5) / COLUMNS, (y + 0.5) / ROWS));

    g_autoptr(FractalImage) image = fractal_image_new((const guint8 *)rgba, COLUMNS, ROWS, NULL);
    g_assert_true(fractal_recipe_set_input(recipe, "image", image, NULL));
    return recipe;
}

static gdouble number(const FractalRecipe *recipe, const gchar *key)
{
    return fractal_recipe_get_number(recipe, key);
}

/* Lambda's orbits start at the point, as Julia's do; those of the others at 0, before it. */
static GArray *find_orbit(const FractalRecipe *recipe, gdouble x, gdouble y)
{
    if (!g_str_equal(fractal_recipe_get(recipe, "fractal"), "lambda")) {
        GArray *orbit = exact_orbit(recipe, WIDTH, HEIGHT, x, y, 2);

        return fractal_recipe_uses(recipe, "julia-re") ? orbit : g_array_remove_index(orbit, 0);
    }

    GArray *orbit = g_array_new(FALSE, FALSE, sizeof(double complex));
    const double complex c = number(recipe, "julia-re") + I * number(recipe, "julia-im");
    double complex z = number(recipe, "center-re") + (x - WIDTH / 2.0 + I * (HEIGHT / 2.0 - y)) *
                                                         number(recipe, "view-height") / HEIGHT;
    g_array_append_val(orbit, z);
    do {
        z = c * z * (1 - z);
        g_array_append_val(orbit, z);
    } while (cabs(z) < 2 && orbit->len < 3000);
    return orbit;
}

/* Red and green tell all: each is 0 or 1 in every block, and 0 behind. */
static double complex find_color(const FractalRecipe *recipe, gdouble x, gdouble y)
{
    g_autoptr(GArray) orbit = find_orbit(recipe, x, y);
    const double complex middle = number(recipe, "image-re") + I * number(recipe, "image-im");
    const double complex unit =
        number(recipe, "image-height") * cexp(I * number(recipe, "image-angle") * G_PI / 180);
    double complex color = 0;
    gdouble clear = 1;

    for (guint n = 0; n < orbit->len; n++) {
        const double complex p = (g_array_index(orbit, double complex, n) - middle) / unit;
        const guint32 block = block_at(0.5 + creal(p) * ROWS / COLUMNS, 0.5 - cimag(p));
        const gdouble alpha = (block & 0xff) / 255.0;

        color += clear * alpha * ((block >> 24 & 1) + I * (block >> 16 & 1));
        clear *= 1 - alpha;
    }
    return color;
}

/* Every instruction set asks about the same points. The recipe is that of the text. */
static double complex expect(const gchar *text, const FractalRecipe *recipe, gdouble x, gdouble y)
{
    g_autofree gchar *question = g_strdup_printf("%s at %a, %a", text, x, y);
    gdouble parts[2];

    if (recall_numbers(question, parts, 2))
        return parts[0] + I * parts[1];

    const double complex color = find_color(recipe, x, y);
    keep_numbers(question, (gdouble[]){creal(color), cimag(color)}, 2);
    return color;
}

/* Where the filter has nothing to mix. */
static gboolean is_steady(const gchar *text, const FractalRecipe *recipe, gdouble x, gdouble y,
                          double complex color)
{
    for (guint i = 0; i < 6; i++)
        if (cabs(expect(text, recipe, x + 1.2 * cos(i + 0.2), y + 1.2 * sin(i + 0.2)) - color) >
            1e-3)
            return FALSE;
    return TRUE;
}

static void assert_colors(FractalEngine *engine, const gchar *text, gboolean as_code)
{
    g_autoptr(FractalRecipe) recipe = trapped(text, block_at);
    g_autoptr(FractalRecipe) written = fractal_recipe_write_out(recipe);
    g_autofree gfloat *pixels = paint(engine, as_code ? written : recipe, WIDTH, HEIGHT, LINEAR);
    guint colored = 0, wrong = 0;

    g_test_message("%s", text);
    for (gint i = 0; i < WIDTH * HEIGHT; i += 37) {
        const gint row = i / WIDTH;
        const gdouble x = i % WIDTH + 0.5, y = row + 0.5;
        const double complex color = expect(text, recipe, x, y);
        const gboolean is_wrong = cabs(pixels[4 * i] + I * pixels[4 * i + 1] - color) > 0.03;

        if (is_wrong)
            wrong += is_steady(text, recipe, x, y, color) ? 1 : 0;
        else
            colored += cabs(color) > 0.1;
    }
    g_assert_cmpuint(colored, >=, 5);
    g_assert_cmpuint(wrong, <=, 2 + colored / 10);
}

static void test_colors(gconstpointer isa)
{
    static const gchar *const texts[] = {
        "image-re=-0.9; image-im=0.5; image-height=1.2; image-angle=30",
        "fractal=julia; julia-re=-0.3; julia-im=0.2; image-re=0.2; image-im=0.6; image-height=1",
        /* After more steps, its chaotic parts hold copies that are smaller than a pixel. */
        "fractal=burning-ship; rotation=20; image-height=1.6; image-angle=-100; relief=true; "
        "relief-strength=0; max-iterations=10",
        "fractal=multibrot; power=5; image-re=0.7; image-im=0; image-height=1",
        "fractal=lambda; image-re=1.1; image-im=0.3; image-height=1",
        "center-re=0; center-im=1; view-height=1e-40; image-re=1; image-im=0.8; image-height=1.3",
        /* The orbit that all of the view shares lands on a clear block, again and again. */
        "center-re=0; center-im=1; view-height=1e-400; image-re=-0.5; image-im=-1.4; "
        "image-height=1.3",
        /* This one lands once, on a block that is partly clear. */
        "center-re=0; center-im=1; view-height=1e-60; image-re=0.5; image-im=1.3; image-height=1",
        "fractal=julia; julia-re=0; julia-im=1; view-height=1e-30; image-re=1; image-height=1.2",
        "fractal=burning-ship; center-re=-2; center-im=0; view-height=1e-40; image-re=0; "
        "image-im=1; image-height=1.8",
    };
    static const gsize as_code[] = {0, 1, 3, 4};
    g_autoptr(FractalEngine) engine = engine_of(isa, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        assert_colors(engine, texts[i], FALSE);
    for (gsize i = 0; i < G_N_ELEMENTS(as_code); i++)
        assert_colors(engine, texts[as_code[i]], TRUE);
}

/* Where a copy of the checks is too small to show them, it must be gray, not black or white. */
static void test_filter(void)
{
    static const gchar *const texts[] = {"center-re=0; center-im=1; view-height=1e-3",
                                         "center-re=0; center-im=1; view-height=6.84e-52",
                                         "fractal=julia; julia-re=0; julia-im=1; view-height=1e-30",
                                         "fractal=barnsley-1"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    /* The first comes again, as code. */
    for (gsize i = 0; i <= G_N_ELEMENTS(texts); i++) {
        g_autoptr(FractalRecipe) recipe = trapped(texts[i % G_N_ELEMENTS(texts)], check_at);
        g_autoptr(FractalRecipe) written = fractal_recipe_write_out(recipe);
        g_autofree gfloat *pixels =
            paint(engine, i < G_N_ELEMENTS(texts) ? recipe : written, WIDTH, HEIGHT, LINEAR);
        guint gray = 0, sparkling = 0;

        for (gsize k = 0; k < (gsize)4 * WIDTH * HEIGHT; k += 4) {
            const gboolean is_covered = pixels[k + 2] - pixels[k] < 0.01;

            gray += is_covered && fabs(pixels[k] - 0.5) < 0.05;
            sparkling += is_covered && fabs(pixels[k] - 0.5) >= 0.05;
        }
        g_assert_cmpuint(gray, >, 20);
        g_assert_cmpuint(sparkling, ==, 0);
    }
}

static void test_sources(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = trapped("image-layer=Leaf; image-re=0", block_at);
    g_autoptr(FractalRecipe) to = recipe_of("image-re=1");
    g_autoptr(FractalRecipe) frame = fractal_tween(engine, recipe, to, 0.75, NULL, NULL);

    g_assert_true(fractal_recipe_get_input(frame, "image") ==
                  fractal_recipe_get_input(recipe, "image"));
    g_assert_cmpstr(fractal_recipe_get(frame, "image-re"), ==, "0.75");
    g_assert_true(fractal_recipe_apply(recipe, "image-layer=Leaf; image-file=", NULL));
    g_assert_nonnull(fractal_recipe_get_input(recipe, "image"));
    g_assert_true(fractal_recipe_apply(recipe, "image-file=\"a;b.png\"", NULL));
    g_assert_cmpstr(fractal_recipe_get(recipe, "image-layer"), ==, "none");

    g_autoptr(GError) error = refusal(engine, recipe, 8, 8);
    assert_mentions(error, "image-file cannot be 'a;b.png'");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/image-trap/colors", test_colors);
    g_test_add_func("/image-trap/filter", test_filter);
    g_test_add_func("/image-trap/sources", test_sources);
    return g_test_run();
}
