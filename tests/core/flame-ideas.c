/* New flames, their variations, and tweens between flames. */
#include "catalog/recipe.h"
#include "color/palette.h"
#include "flame/families.h"
#include "flame/pattern.h"
#include "flame/transforms.h"
#include "support/support.h"

#include <math.h>

#define WIDTH 48
#define HEIGHT 32
#define PIXELS ((gsize)WIDTH * HEIGHT)

/* They differ in their number of transforms, their symmetry, their final transform and colours. */
#define ROSETTE                                                                                    \
    "fractal=flame; gradient=#ff0000,#ffff00; background=#000000; view-height=3; transforms="      \
    "xform weight=2 coefs=0.4 0 0 0.4 0.7 0 linear=1, xform color=1 bubble=0.7, symmetry 5"
#define SPIRAL                                                                                     \
    "fractal=flame; gradient=Fractal Lagoon; background=#404040; view-height=2; transforms="       \
    "xform weight=9 color=1 coefs=0.8 0.4 -0.4 0.8 0 0 linear=1, "                                 \
    "xform eyefish=0.3 post=1 0 0 1 1 0, xform weight=0.2 blur=0.1, symmetry -2, "                 \
    "final color_speed=0 julian=1 julian_power=2"

static FractalRecipe *vary(FractalEngine *engine, const FractalRecipe *recipe, FractalAspect aspect,
                           guint32 seed)
{
    g_autoptr(GError) error = NULL;
    FractalRecipe *varied = fractal_vary(engine, &(FractalPicture){recipe, NULL, WIDTH, HEIGHT},
                                         aspect, 0.5, seed, NULL, &error);

    g_assert_no_error(error);
    return varied;
}

static gboolean share(const FractalRecipe *a, const FractalRecipe *b, const gchar *key)
{
    return g_str_equal(fractal_recipe_get(a, key), fractal_recipe_get(b, key));
}

static guint8 *sketch(FractalEngine *engine, const FractalRecipe *recipe)
{
    g_autoptr(FractalRecipe) rough = fractal_recipe_copy(recipe);

    g_assert_true(fractal_recipe_set(rough, "samples", "300000", NULL));
    return paint(engine, rough, WIDTH, HEIGHT, FRACTAL_PIXELS_U8);
}

/* The mean, in 255ths. */
static gdouble differ(FractalEngine *engine, const FractalRecipe *a, const FractalRecipe *b)
{
    g_autofree guint8 *first = sketch(engine, a);
    g_autofree guint8 *second = sketch(engine, b);
    gdouble sum = 0;

    for (gsize i = 0; i < 4 * PIXELS; i++)
        sum += abs(first[i] - second[i]);
    return sum / (3 * PIXELS);
}

static void assert_well_exposed(FractalEngine *engine, const FractalRecipe *recipe)
{
    g_autofree guint8 *pixels = sketch(engine, recipe);
    gsize lit = 0, burnt = 0;

    for (const guint8 *p = pixels; p < pixels + 4 * PIXELS; p += 4) {
        lit += p[0] + p[1] + p[2] > 100;
        burnt += p[0] + p[1] + p[2] > 740;
    }
    g_assert_cmpuint(lit, >, PIXELS / 16);
    g_assert_cmpuint(burnt, <, lit / 8);
}

static void test_patterns(void)
{
    guint64 random = 1;
    g_autofree gchar *text = fractal_pattern_draw("{a|{a|a}}{|} 2~2 <{2|2} 90~90>", &random);

    g_assert_cmpstr(text, ==, "a 2 0 2 -2 0");
    for (guint i = 0; i < 500; i++) {
        g_autofree gchar *rows =
            fractal_pattern_draw(fractal_flame_draw_family(&random)->transforms, &random);
        g_autoptr(GError) error = NULL;
        g_autoptr(FractalRowList) list =
            fractal_row_list_parse(&fractal_transform_format, rows, &error);

        g_assert_no_error(error);
        g_assert_nonnull(list);
    }
}

static void test_new(void)
{
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) three = engine_of(NULL, 3);
    g_autoptr(FractalRecipe) plain = recipe_of("fractal=flame");
    g_autoptr(FractalRecipe) other = recipe_of(SPIRAL "; spin=9; rotation=9; cycles=3; gamma=9");

    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(FractalRecipe) first = vary(one, plain, FRACTAL_ASPECT_NEW, seed);
        g_autoptr(FractalRecipe) again = vary(three, other, FRACTAL_ASPECT_NEW, seed);
        g_autofree gchar *first_text = fractal_recipe_to_text(first);
        g_autofree gchar *again_text = fractal_recipe_to_text(again);

        g_test_message("%s", first_text);
        g_assert_cmpstr(first_text, ==, again_text);
        g_assert_false(share(first, plain, "transforms"));
        assert_well_exposed(one, first);
        fractal_recipe_swap(plain, first);
    }
}

static void test_refusal(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=julia");
    g_autoptr(GError) error = NULL;

    g_assert_null(fractal_vary(engine, &(FractalPicture){recipe, NULL, 1, 1}, FRACTAL_ASPECT_NEW, 1,
                               1, NULL, &error));
    assert_mentions(error, "'julia' cannot be made up anew");
}

static void test_variations(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=flame");

    for (guint32 seed = 0; seed < 9; seed++) {
        const FractalAspect aspect = seed % 3;
        g_autoptr(FractalRecipe) varied = vary(engine, recipe, aspect, seed);
        g_autoptr(FractalRecipe) again = vary(engine, recipe, aspect, seed);

        g_assert_cmpfloat(differ(engine, varied, again), ==, 0);
        g_assert_cmpfloat(differ(engine, varied, recipe), >, 1);
        g_assert_cmpint(share(varied, recipe, "transforms"), ==, aspect == FRACTAL_ASPECT_LOOK);
        g_assert_cmpint(share(varied, recipe, "gradient"), ==, aspect != FRACTAL_ASPECT_COLORS);
        g_assert_true(share(varied, recipe, "view-height") || aspect == FRACTAL_ASPECT_SHAPE);
        assert_well_exposed(engine, varied);
    }
}

/* Nothing to frame, and numbers at their limits. */
static void test_odd_flames(void)
{
    static const gchar *const texts[] = {
        "transforms=xform", "transforms=xform weight=0 linear=1", "view-height=1e-400",
        "transforms=xform weight=1e10 coefs=1e10 0 0 1e10 1e10 0 julian=1e10 julian_power=1e10"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (guint32 i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("fractal=flame; %s", texts[i]);
        g_autoptr(GError) error = NULL;
        g_autoptr(FractalRecipe) varied =
            fractal_vary(engine, &(FractalPicture){recipe, NULL, 1, 1}, FRACTAL_ASPECT_SHAPE, 1, i,
                         NULL, &error);
        g_autoptr(FractalRecipe) invented = vary(engine, recipe, FRACTAL_ASPECT_NEW, i);

        g_assert_true(!varied != !error);
        assert_well_exposed(engine, invented);
    }
}

static void test_morph(void)
{
    /* Rows are added at the ends, and other kinds swap their colours half-way. */
    static const gdouble steps[][2] = {{0, 1e-4}, {0.2, 0.2001}, {0.49995, 0.50005}, {0.9999, 1}};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) from = recipe_of(ROSETTE);
    g_autoptr(FractalRecipe) to = recipe_of(SPIRAL);

    g_assert_cmpfloat(differ(engine, from, to), >, 30);
    for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
        g_autoptr(FractalRecipe) before = fractal_tween(engine, from, to, steps[i][0], NULL, NULL);
        g_autoptr(FractalRecipe) after = fractal_tween(engine, from, to, steps[i][1], NULL, NULL);

        g_assert_cmpfloat(differ(engine, before, after), <, 2);
        g_assert_true(steps[i][0] > 0 || differ(engine, before, from) == 0);
        g_assert_true(steps[i][1] < 1 || differ(engine, after, to) == 0);
    }
}

/* Unlike flames pair their transforms by weight, and xaos must follow. */
static void test_pairing(void)
{
    g_autofree gchar *text = fractal_row_list_mix(
        &fractal_transform_format, "xform weight=1 blur=1 chaos=0 2, xform weight=4 linear=1",
        "xform weight=9 linear=1, xform weight=1 blur=1 chaos=2 0", 0.5);

    g_assert_cmpstr(text, ==,
                    "xform weight=6 color=0 coefs=1 0 0 1 0 0 linear=1\n"
                    "xform weight=1 color=0 coefs=1 0 0 1 0 0 chaos=2 0 blur=1");
}

/* The caller's palettes are blended, though the library cannot find them by name. */
static void test_film_colors(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 1);
    g_autoptr(FractalRecipe) from = recipe_of("fractal=flame; gradient=Red");
    g_autoptr(FractalRecipe) to = recipe_of("fractal=flame; gradient=Blue");
    g_autoptr(FractalPalette) red = fractal_palette_new((gdouble[]){1, 0, 0, 1, 1, 0, 0, 1}, 2);
    g_autoptr(FractalPalette) blue = fractal_palette_new((gdouble[]){0, 0, 1, 1, 0, 0, 1, 1}, 2);
    g_autoptr(FractalFilm) film = fractal_film_new(&(FractalPicture){from, red, 9, 9},
                                                   &(FractalPicture){to, blue, 9, 9}, 6, NULL);
    g_autoptr(FractalRecipe) frame = fractal_film_get_recipe(engine, film, 2, NULL, NULL);
    g_autoptr(FractalPalette) palette = fractal_film_get_palette(film, 2);
    g_autofree gchar *colors = fractal_palette_to_text(palette);

    g_assert_true(g_str_has_prefix(colors, "#cc0033,"));
    g_assert_cmpstr(fractal_recipe_get(frame, "gradient"), ==, colors);
}

static void test_loop(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    g_autoptr(FractalRecipe) from = recipe_of(SPIRAL);
    g_autoptr(FractalRecipe) to = recipe_of(SPIRAL "; spin=360");
    g_autoptr(FractalFilm) film = fractal_film_new(&(FractalPicture){from, NULL, 9, 9},
                                                   &(FractalPicture){to, NULL, 9, 9}, 4, NULL);

    g_assert_cmpfloat(differ(engine, from, to), ==, 0);
    fractal_film_make_loop(film);
    for (guint frame = 1; frame <= 4; frame++) {
        g_autoptr(FractalRecipe) recipe = fractal_film_get_recipe(engine, film, frame, NULL, NULL);

        g_assert_cmpfloat(fractal_recipe_get_number(recipe, "spin"), ==, 90 * (frame - 1));
        g_assert_cmpint(differ(engine, from, recipe) > 2, ==, frame > 1);
    }
}

/* A morph changes "flip" half-way, so the presets must have that of flam3's files. */
static void test_same_way_up(void)
{
    g_auto(GStrv) names = fractal_list_presets(NULL);
    guint flames = 0;

    for (gchar **name = names; *name; name++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("preset=%s", *name);

        if (!fractal_recipe_uses(recipe, "transforms"))
            continue;
        g_assert_cmpstr(fractal_recipe_get(recipe, "flip"), ==, "true");
        flames++;
    }
    g_assert_cmpuint(flames, >=, 12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/flame-ideas/patterns", test_patterns);
    g_test_add_func("/flame-ideas/new", test_new);
    g_test_add_func("/flame-ideas/refusal", test_refusal);
    g_test_add_func("/flame-ideas/variations", test_variations);
    g_test_add_func("/flame-ideas/odd-flames", test_odd_flames);
    g_test_add_func("/flame-ideas/morph", test_morph);
    g_test_add_func("/flame-ideas/pairing", test_pairing);
    g_test_add_func("/flame-ideas/film-colors", test_film_colors);
    g_test_add_func("/flame-ideas/loop", test_loop);
    g_test_add_func("/flame-ideas/same-way-up", test_same_way_up);
    return g_test_run();
}
