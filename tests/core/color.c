/* From counts to colours, against values worked out by hand. */
#include "color/palette.h"
#include "support/support.h"

/* One pixel at c = 1, whose count is 3. */
#define COUNT_OF_3                                                                                 \
    "center-re=1; max-iterations=50; antialias=1; coloring=bands; gradient=#000000,#ffffff; "      \
    "mapping=linear; repeat=none; cycles=1; "

static guint32 color_of(FractalEngine *engine, const gchar *text, FractalPixelFormat format)
{
    g_autoptr(FractalRecipe) recipe = recipe_of("%s%s", COUNT_OF_3, text);
    g_autofree guint8 *p = paint(engine, recipe, 1, 1, format);

    if (format & FRACTAL_PIXELS_GRAY)
        return (guint32)p[0] << 8 | p[1];
    return (guint32)p[0] << 24 | (guint32)p[1] << 16 | (guint32)p[2] << 8 | p[3];
}

static void test_positions(gconstpointer isa)
{
    static const struct {
        const gchar *text;
        guint32 color;
    } cases[] = {
        {"range=1,11", 0x333333ff},
        {"range=1,11; reverse=true", 0xccccccff},
        {"range=1,11; cycles=2; offset=0.2", 0x999999ff},
        {"range=1,11; cycles=6", 0xffffffff},
        {"range=1,11; cycles=6; repeat=sawtooth", 0x333333ff},
        {"range=1,11; cycles=6; repeat=triangular", 0xccccccff},
        {"range=1,11; offset=-0.6", 0x000000ff},
        {"range=1,11; offset=-0.6; repeat=sawtooth", 0x999999ff},
        {"range=1,11; offset=-0.6; repeat=triangular", 0x666666ff},
        {"range=0,75; mapping=sqrt", 0x333333ff},
        {"range=1,243; mapping=log", 0x333333ff},
        {"range=1,5; gradient=#000000,#ff8000,#ffffff", 0xff8000ff},
        {"range=1,11; gradient=#ff000000,#ff00ffff", 0xff003333},
        {"center-re=0; inside=#10203040", 0x10203040},
        {"center-re=0; inside=transparent", 0},
    };
    g_autoptr(FractalEngine) engine = engine_of(isa, 1);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmphex(color_of(engine, cases[i].text, FRACTAL_PIXELS_U8), ==, cases[i].color);
}

static void test_formats(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    /* sRGB 0x80 is 21.6% of the light. Pure green has 71.7% of the luminance, which is sRGB 220. */
    g_assert_cmphex(color_of(engine, "gradient=#808080", FRACTAL_PIXELS_LINEAR), ==, 0x373737ff);
    g_assert_cmphex(color_of(engine, "gradient=#00ff0080", FRACTAL_PIXELS_GRAY), ==, 0xdc80);
}

static void test_averaging(void)
{
    /* The Julia set of 0 is the unit disc, and its edge parts this pixel's four samples in two. */
    const gchar *edge = "fractal=julia; julia-re=0; julia-im=0; view-height=0.01; antialias=2; ";
    g_autofree gchar *opaque = g_strconcat(edge, "gradient=#ffffff", NULL);
    g_autofree gchar *clear = g_strconcat(edge, "gradient=#ff0000; inside=#00ff0000", NULL);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);

    /* Half of the light is sRGB 188, and a transparent colour lends no tint. */
    g_assert_cmphex(color_of(engine, opaque, FRACTAL_PIXELS_U8), ==, 0xbcbcbcff);
    g_assert_cmphex(color_of(engine, clear, FRACTAL_PIXELS_U8), ==, 0xff000080);
}

static void test_automatic_range(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe =
        recipe_of("center-re=-0.761574; center-im=-0.0847596; view-height=1e-4; antialias=1; "
                  "gradient=#000000,#ffffff; repeat=none; cycles=1");
    g_autofree guint8 *small = paint(engine, recipe, 48, 30, FRACTAL_PIXELS_GRAY);
    g_autofree guint8 *large = paint(engine, recipe, 144, 90, FRACTAL_PIXELS_GRAY);
    guint darkest = 255, lightest = 0, differing = 0;

    for (gsize i = 0; i < 48 * 30; i++) {
        /* The small picture's pixels are the middles of the large one's blocks of 3 x 3. */
        differing += ABS(small[2 * i] - large[2 * ((i / 48 * 3 + 1) * 144 + i % 48 * 3 + 1)]) > 1;
        darkest = MIN(darkest, small[2 * i]);
        lightest = MAX(lightest, small[2 * i]);
    }
    g_assert_cmpuint(differing, <=, 10);
    g_assert_cmpuint(darkest, <, 5);
    g_assert_cmpuint(lightest, >, 250);
}

static void test_saved_palette(void)
{
    /* Opaque red, then half-transparent blue. This is what saved layers hold. */
    static const gchar saved[] = "FLP1\0\0\x80\x3f\0\0\0\0\0\0\0\0\0\0\x80\x3f"
                                 "\0\0\0\0\0\0\0\0\0\0\x80\x3f\0\0\0\x3f";
    static const gdouble rgba[] = {1, 0, 0, 1, 0, 0, 1, 0.5};
    g_autoptr(FractalPalette) palette = fractal_palette_new(rgba, 2);
    g_autoptr(GBytes) bytes = fractal_palette_to_bytes(palette);
    g_autoptr(FractalPalette) loaded = fractal_palette_new_from_bytes(bytes, NULL);
    g_autoptr(GBytes) again = fractal_palette_to_bytes(loaded);

    g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), saved,
                    sizeof saved - 1);
    for (gsize size = 0; size < sizeof saved - 1; size++) {
        g_autoptr(GBytes) cut = g_bytes_new_static(saved, size);
        g_autoptr(GError) error = NULL;

        g_assert_null(fractal_palette_new_from_bytes(cut, &error));
        assert_mentions(error, "damaged");
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_isa("/color/positions", test_positions);
    g_test_add_func("/color/formats", test_formats);
    g_test_add_func("/color/averaging", test_averaging);
    g_test_add_func("/color/automatic-range", test_automatic_range);
    g_test_add_func("/color/saved-palette", test_saved_palette);
    return g_test_run();
}
