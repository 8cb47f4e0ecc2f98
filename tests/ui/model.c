/* Panning, zooming and history, with no display. */
#include "model/model.h"
#include "model/script.h"
#include "support/support.h"

static gboolean resolve(Design *design, GError **error)
{
    FractalPalette *palette =
        fractal_palette_new_from_text(fractal_recipe_get(design->recipe, "gradient"), error);

    if (palette) {
        g_clear_pointer(&design->palette, fractal_palette_unref);
        design->palette = palette;
    }
    return palette != NULL;
}

static const Host host = {.resolve_gradient = resolve};

static Model *model_of(const gchar *text)
{
    g_auto(Design) design = {recipe_of("%s", text), NULL};

    g_assert_true(resolve(&design, NULL));
    return model_new(&host, &design);
}

static void zoom_at(Model *model, gdouble u, gdouble v, gdouble factor)
{
    model_navigate(model, &(FractalGesture){FRACTAL_GESTURE_ZOOM_AT, u, v, .amount = factor});
}

static void pan(Model *model, gdouble u, gdouble v)
{
    model_navigate(model, &(FractalGesture){FRACTAL_GESTURE_PAN, .from_u = u, .from_v = v});
}

#define assert_key(model, key, value)                                                              \
    g_assert_cmpstr(fractal_recipe_get(model_get_recipe(model), key), ==, value)

static void test_moves(void)
{
    g_autoptr(Model) model = model_of("center-re=1; view-height=2; rotation=90");

    /* Turned so, rightwards is +i and upwards is -1. The point under (0.5, 0.25) is 0.5 + i. */
    zoom_at(model, 0.5, 0.25, 0.5);
    assert_key(model, "center-re", "0.75");
    assert_key(model, "center-im", "0.5");
    assert_key(model, "view-height", "1");
    pan(model, -0.5, 1);
    assert_key(model, "center-re", "-0.25");
    assert_key(model, "center-im", "0");
    zoom_at(model, 0.1, 0.1, 1e9);
    assert_key(model, "view-height", "1");
}

static void test_depth(void)
{
    g_autoptr(Model) model =
        model_of("center-re=-1.0000000000000000000000000000000000000000000000000000000000007; "
                 "view-height=4e-40");
    g_autoptr(FractalRecipe) before = fractal_recipe_copy(model_get_recipe(model));
    gdouble map[2][3];

    zoom_at(model, 0, 0, 0.25);
    assert_key(model, "center-re", fractal_recipe_get(before, "center-re"));
    assert_key(model, "view-height", "1e-40");
    pan(model, 0.5, 0.25);
    assert_key(model, "center-re", "-0.99999999999999999999999999999999999999995");
    assert_key(model, "center-im", "2.5e-41");

    g_assert_true(fractal_recipe_relate(before, model_get_recipe(model), map));
    g_assert_cmpfloat_with_epsilon(map[0][0], 4, 1e-9);
    g_assert_cmpfloat_with_epsilon(map[0][2], -0.5, 1e-9);
    g_assert_cmpfloat_with_epsilon(map[1][2], -0.25, 1e-9);
}

static void test_history(void)
{
    g_autoptr(Model) model = model_of("view-height=8");

    g_assert_false(model_can_go(model, DIRECTION_BACK));
    zoom_at(model, 0, 0, 0.5);
    model_end_gesture(model);
    zoom_at(model, 0, 0, 0.5);
    model_set(model, "cycles", "7", NULL);
    model_go(model, DIRECTION_BACK);
    assert_key(model, "view-height", "4");
    assert_key(model, "cycles", "7");
    model_go(model, DIRECTION_FORWARD);
    assert_key(model, "view-height", "2");
    model_go(model, DIRECTION_BACK);
    pan(model, 1, 0);
    g_assert_false(model_can_go(model, DIRECTION_FORWARD));
}

static void test_other_fractals(void)
{
    g_autoptr(Model) model =
        model_of("fractal=multibrot; view-height=1; repeat=triangular; cycles=7");

    model_open_julia(model, 0.25, 0.5);
    assert_key(model, "julia-re", "0.25");
    assert_key(model, "julia-im", "0.5");
    assert_key(model, "power", "3");
    model_go(model, DIRECTION_BACK);
    assert_key(model, "fractal", "multibrot");
    assert_key(model, "view-height", "1");

    model_set(model, "fractal", "buddhabrot", NULL);
    assert_key(model, "rotation", "90");
    assert_key(model, "repeat", "none");
    assert_key(model, "cycles", "7");
    g_assert_false(model_set(model, "gradient", "none such", NULL));
    assert_key(model, "gradient", "Fractal Glow");
}

static void test_script(void)
{
    g_autofree gchar *digits = g_strnfill(3000, '1');
    g_auto(Design) design = {recipe_of("center-re=0.%s; gradient=a\\\"b", digits),
                             fractal_palette_new_from_text("#102030,#40506070", NULL)};
    g_autofree gchar *call = script_for_recipe(design.recipe, 30, 20);
    g_autoptr(FractalRecipe) portable = script_portable_recipe(&design, &host);
    g_auto(GStrv) literals = g_strsplit(call, "\" \"", -1);
    g_autofree gchar *joined = g_strjoinv("", literals);

    for (gchar **literal = literals; *literal; literal++)
        g_assert_cmpuint(strlen(*literal), <, 1023);
    g_assert_nonnull(strstr(joined, digits));
    g_assert_nonnull(strstr(joined, ";gradient=\\\"a\\\\\\\"\\\"b\\\";"));
    g_assert_cmpstr(fractal_recipe_get(portable, "gradient"), ==, "#102030,#40506070");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/model/moves", test_moves);
    g_test_add_func("/model/depth", test_depth);
    g_test_add_func("/model/history", test_history);
    g_test_add_func("/model/other-fractals", test_other_fractals);
    g_test_add_func("/model/script", test_script);
    return g_test_run();
}
