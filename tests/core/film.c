/* Frames from keyframes, against frames that are drawn by themselves; and colours that glide. */
#include "support/support.h"

#include <math.h>

#define WIDTH 140
#define HEIGHT 60
#define BYTES ((gsize)4 * WIDTH * HEIGHT)
#define FRAMES 25
#define NEAR "center-re=-0.75; center-im=0.2; max-iterations=40; range=1,40; "

static gboolean place(const FractalRect *tile, gconstpointer pixels, gpointer picture,
                      G_GNUC_UNUSED GError **error)
{
    fractal_tile_place(tile, pixels, 4, picture, WIDTH);
    return TRUE;
}

static FractalFilm *film_of(const gchar *from_text, const gchar *to_text, gboolean uses_keyframes)
{
    g_autoptr(FractalRecipe) from = recipe_of("%s", from_text);
    g_autoptr(FractalRecipe) to = recipe_of("%s", to_text);
    FractalFilm *film = fractal_film_new(&(FractalPicture){from, NULL, WIDTH, HEIGHT},
                                         &(FractalPicture){to, NULL, WIDTH, HEIGHT}, FRAMES, NULL);

    g_assert_true(!uses_keyframes || fractal_film_use_keyframes(film, NULL));
    return film;
}

static guint8 *frame_of(FractalEngine *engine, FractalFilm *film, guint frame)
{
    g_autoptr(GError) error = NULL;
    guint8 *pixels = g_malloc0(BYTES);

    fractal_film_render(engine, film, frame, FRACTAL_PIXELS_U8, place, pixels, NULL, &error);
    g_assert_no_error(error);
    return pixels;
}

/* The mean, in 255ths. */
static gdouble differ(FractalEngine *engine, FractalFilm *a, FractalFilm *b, guint frame)
{
    g_autofree guint8 *first = frame_of(engine, a, frame);
    g_autofree guint8 *second = frame_of(engine, b, frame);
    gdouble sum = 0;

    for (gsize i = 0; i < BYTES; i++)
        sum += abs(first[i] - second[i]);
    return sum / BYTES;
}

static void test_likeness(void)
{
    static const gchar *const cases[][2] = {
        {NEAR "view-height=1", NEAR "view-height=0.2"},
        {NEAR "view-height=0.2; flip=true; stretch=1.5",
         "center-re=-0.5; view-height=1.5; stretch=1.5"},
        {NEAR "view-height=1; rotation=10", NEAR "view-height=0.3; rotation=200; offset=0.5"},
        {NEAR "view-height=0.3; antialias=8", "center-re=0.5; center-im=0.2; view-height=0.3"},
        {NEAR "view-height=1; relief=true; lines=true; line-width=20",
         NEAR "view-height=0.3; rotation=90"},
        {NEAR "view-height=1; coloring=distance; range=1,500", NEAR "view-height=0.3; range=1,500"},
        {NEAR "view-height=1; kaleidoscope=3", NEAR "view-height=0.03"},
        {"center-re=0; center-im=1; view-height=1e-399; max-iterations=2000; range=1040,1100",
         "center-re=0; center-im=1; view-height=2e-400"},
    };
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalFilm) keyed = film_of(cases[i][0], cases[i][1], TRUE);
        g_autoptr(FractalFilm) plain = film_of(cases[i][0], cases[i][1], FALSE);

        for (guint frame = 1; frame <= FRAMES; frame += 6) {
            const gdouble error = differ(engine, keyed, plain, frame);

            g_test_message("%" G_GSIZE_FORMAT ", %u: %.2f", i, frame, error);
            g_assert_cmpfloat(error, <, 1.5);
        }
    }
}

/* So jobs can share a film. The second is a long pan, which has several keyframes at one depth. */
static void test_any_order(void)
{
    static const gchar *const ends[] = {
        "center-re=-0.75; center-im=0.1; view-height=0.03; rotation=50",
        "center-re=0.4; center-im=0.2; view-height=0.25"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 3);

    for (gsize i = 0; i < G_N_ELEMENTS(ends); i++) {
        g_autoptr(FractalFilm) whole = film_of(NEAR "view-height=0.3", ends[i], TRUE);

        for (guint frame = 1; frame <= FRAMES; frame += 4) {
            g_autoptr(FractalFilm) alone = film_of(NEAR "view-height=0.3", ends[i], TRUE);

            g_assert_cmpfloat(differ(engine, whole, alone, frame), ==, 0);
        }
    }
}

/* With so many cycles, every sample has a colour of its own, and the picture is all noise. */
static void test_even_noise(void)
{
    const gchar *noise =
        "center-re=1; center-im=1; range=1,9; cycles=1e9; gradient=#000000,#ffffff; ";
    g_autofree gchar *from = g_strconcat(noise, "view-height=0.4", NULL);
    g_autofree gchar *to = g_strconcat(noise, "view-height=0.1", NULL);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalFilm) film = film_of(from, to, TRUE);
    gdouble least = INFINITY, most = 0;

    for (guint frame = 1; frame <= FRAMES; frame++) {
        g_autofree guint8 *pixels = frame_of(engine, film, frame);
        gdouble sum = 0;

        for (gsize i = 8; i < BYTES; i += 4)
            sum += abs(pixels[i] - pixels[i - 8]);
        least = MIN(least, sum);
        most = MAX(most, sum);
    }
    g_test_message("%g", most / least);
    g_assert_cmpfloat(most / least, <, 1.12);
}

static void test_refusals(void)
{
    static const gchar *const cases[][3] = {
        {"fractal=julia", "julia-re=0.1", "julia-re"},
        {"kaleidoscope=3", "rotation=360", "kaleidoscope"},
        {"stretch=3", "stretch=3; rotation=90; view-height=1", "stretched"},
        {"stretch=1.01", "stretch=1.01; rotation=360", "stretched"},
        {"max-iterations=3", "max-iterations=60", "max-iterations"},
        {"mapping=log", "mapping=sqrt", "mapping"},
        {"shift=0", "shift=5", "shift"},
        {"center-im=1; view-height=1e-20", "center-re=-2; view-height=1e-20", "so far"},
        {"fractal=menger", "azimuth=9", "menger"},
        {"kaleidoscope=3", "center-re=0.3; view-height=1", "kaleidoscope"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalFilm) film = film_of(cases[i][0], cases[i][1], FALSE);
        g_autoptr(GError) error = NULL;

        g_assert_false(fractal_film_use_keyframes(film, &error));
        assert_mentions(error, cases[i][2]);
    }
}

/* Between two fits, a fitted key moves at an even pace, where a fit to each frame would jitter. At
 * an end, it gives the picture that "auto" does. */
static void test_glide(gconstpointer data)
{
    const gchar *const *texts = data;
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) from = recipe_of("%s", texts[1]);
    g_autoptr(FractalRecipe) to = recipe_of("center-re=-0.7; center-im=0.3; view-height=0.4");
    g_autoptr(FractalRecipe) first = fractal_tween(engine, from, to, 0, NULL, NULL);
    g_autofree guint8 *pinned = paint(engine, first, 160, 90, FRACTAL_PIXELS_U8);
    g_autofree guint8 *fitted = paint(engine, from, 160, 90, FRACTAL_PIXELS_U8);
    gdouble values[4], sum = 0;

    for (gsize i = 0; i < (gsize)4 * 160 * 90; i++)
        sum += abs(pinned[i] - fitted[i]);
    g_assert_cmpfloat(sum / (4 * 160 * 90), <, 0.5);
    for (guint i = 0; i < G_N_ELEMENTS(values); i++) {
        g_autoptr(FractalRecipe) frame =
            fractal_tween(engine, from, to, 0.05 + i * 0.04, NULL, NULL);
        const gchar *list = fractal_recipe_get(frame, texts[0]);

        values[i] = g_ascii_strtod(strrchr(list, ',') ? strrchr(list, ',') + 1 : list, NULL);
    }
    g_assert_cmpfloat(values[1], !=, values[0]);
    g_assert_true(fabs(values[3] / values[2] - values[1] / values[0]) < 1e-9 ||
                  fabs(values[3] - values[2] - values[1] + values[0]) < 1e-9);
}

int main(int argc, char **argv)
{
    static const gchar *const glides[][3] = {
        {"quantiles", "mapping=equalize", "/film/glide/equalize"},
        {"quantiles", "mapping=balanced", "/film/glide/balanced"},
        {"inside-range", "inside-coloring=nearest", "/film/glide/inside"},
        {"white-point", "fractal=nebulabrot; min-iterations=2; max-iterations=300; samples=1e5",
         "/film/glide/white-point"},
    };

    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/film/likeness", test_likeness);
    g_test_add_func("/film/any-order", test_any_order);
    g_test_add_func("/film/even-noise", test_even_noise);
    g_test_add_func("/film/refusals", test_refusals);
    for (gsize i = 0; i < G_N_ELEMENTS(glides); i++)
        g_test_add_data_func(glides[i][2], glides[i], test_glide);
    return g_test_run();
}
