/* Variations, and the looks that a picture starts from. */
#include "catalog/settings.h"
#include "support/support.h"

#include <math.h>

#define WIDTH 64
#define HEIGHT 40
#define PIXELS ((gsize)WIDTH * HEIGHT)

static gchar *vary(FractalEngine *engine, const FractalRecipe *recipe, FractalAspect aspect,
                   gdouble amount, guint32 seed)
{
    g_autoptr(FractalRecipe) varied = fractal_vary(engine, &(FractalPicture){recipe, NULL, 1, 1},
                                                   aspect, amount, seed, NULL, NULL);

    return fractal_recipe_to_text(varied);
}

static void assert_aspect(const FractalRecipe *before, const FractalRecipe *after,
                          FractalAspect aspect)
{
    const FractalKey *key = NULL;
    guint changes = 0;

    for (guint i = 0; (key = fractal_recipe_nth_key(after, i)); i++) {
        if (g_str_equal(fractal_recipe_get(before, key->name),
                        fractal_recipe_get(after, key->name)))
            continue;
        changes++;
        g_assert_cmpint(key->role == FRACTAL_ROLE_LOOK, ==, aspect != FRACTAL_ASPECT_SHAPE);
        g_assert_true(aspect == FRACTAL_ASPECT_COLORS || !g_str_equal(key->name, "gradient"));
    }
    g_assert_cmpuint(changes, >, 0);
}

static void test_aspects(void)
{
    static const gchar *const texts[] = {"preset=spiral", "fractal=julia", "fractal=menger",
                                         "fractal=buddhabrot; max-iterations=99"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (guint i = 0; i < 3 * G_N_ELEMENTS(texts); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("%s", texts[i / 3]);
        g_autofree gchar *text = vary(engine, recipe, i % 3, 0.6, i);
        g_autoptr(FractalRecipe) varied = recipe_of("%s", text);

        g_test_message("%s", text);
        assert_aspect(recipe, varied, i % 3);
    }
}

static void test_seeds(void)
{
    g_autoptr(FractalEngine) one = engine_of(NULL, 1);
    g_autoptr(FractalEngine) three = engine_of(NULL, 3);
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=julia");
    g_autofree gchar *text = fractal_recipe_to_text(recipe);
    g_autofree gchar *none = vary(one, recipe, FRACTAL_ASPECT_SHAPE, 0, 1);
    g_autofree gchar *first = vary(one, recipe, FRACTAL_ASPECT_SHAPE, 0.5, 1);
    g_autofree gchar *again = vary(three, recipe, FRACTAL_ASPECT_SHAPE, 0.5, 1);
    g_autofree gchar *second = vary(one, recipe, FRACTAL_ASPECT_SHAPE, 0.5, 2);
    g_autoptr(GError) error = NULL;

    g_assert_cmpstr(none, ==, text);
    g_assert_cmpstr(first, ==, again);
    g_assert_cmpstr(first, !=, second);
    g_assert_null(
        fractal_vary(one, &(FractalPicture){recipe, NULL, 1, 1}, 0, 1.5, 1, NULL, &error));
    assert_mentions(error, "amount cannot be '1.5'");
}

/* A look that is mistyped would only be a variation that changes less. */
static void test_tables(void)
{
    const FractalChoice *type = NULL;

    for (guint i = 0; (type = fractal_key_nth_choice(fractal_key_find("fractal"), i)); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("fractal=%s", type->name);
        const FractalVariety *variety = fractal_recipe_get_renderer(recipe)->variety;

        g_assert_true(fractal_recipe_apply(recipe, variety->start, NULL));
        for (const gchar *const *look = variety->looks; *look; look++)
            g_assert_true(fractal_recipe_apply(recipe, *look, NULL));
        for (const FractalWobble *wobble = variety->wobbles; wobble->key; wobble++)
            g_assert_true(fractal_recipe_set_number(recipe, wobble->key, wobble->high, NULL));
    }
}

/* Half-way between two mappings, a value lies between its places in them. */
static void test_balanced(void)
{
    static const gchar *const mappings[] = {"log", "equalize", "balanced"};
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);
    gfloat *places[3];

    for (gsize i = 0; i < 3; i++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("preset=minibrot; gradient=#000000,#ffffff; cycles=1; offset=0; repeat=none; "
                      "relief=false; "
                      "coloring=smooth; antialias=1; mapping=%s",
                      mappings[i]);

        places[i] = paint(engine, recipe, WIDTH, HEIGHT, FRACTAL_PIXELS_FLOAT);
    }
    for (gsize i = 0; i < 4 * PIXELS; i += 4)
        g_assert_cmpfloat_with_epsilon(places[2][i], (places[0][i] + places[1][i]) / 2, 0.02);
    for (gsize i = 0; i < 3; i++)
        g_free(places[i]);
}

/* The cells of a saved picture stay hard, and the default has no hard edge in its opacity. */
static void test_wash(void)
{
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    for (guint soft = 0; soft < 2; soft++) {
        g_autoptr(FractalRecipe) recipe =
            recipe_of("fractal=walkers; steps=200; %s", soft ? "" : "cells=360");
        g_autofree guint8 *pixels = paint(engine, recipe, 360, 360, FRACTAL_PIXELS_U8);
        gint steepest = 0;

        for (gsize i = 360; i < (gsize)360 * 360; i++)
            steepest = MAX(steepest, ABS(pixels[4 * i + 3] - pixels[4 * (i - 360) + 3]));
        g_assert_true(soft ? steepest > 0 && steepest < 100 : steepest == 255);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/vary/aspects", test_aspects);
    g_test_add_func("/vary/seeds", test_seeds);
    g_test_add_func("/vary/tables", test_tables);
    g_test_add_func("/vary/balanced", test_balanced);
    g_test_add_func("/vary/wash", test_wash);
    return g_test_run();
}
