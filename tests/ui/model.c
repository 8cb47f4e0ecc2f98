/* Panning, zooming and history, with no display. */
#include "model/model.h"
#include "base/image.h"
#include "model/own-presets.h"
#include "model/script.h"
#include "model/start.h"
#include "models.h"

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
    model_set(model, "cycles", "8", NULL);
    model_set_blend(model, (Blend){0, 40});
    model_go(model, DIRECTION_BACK);
    g_assert_cmpfloat(model_get_blend(model).opacity, ==, 100);
    assert_key(model, "cycles", "8");
    model_go(model, DIRECTION_BACK);
    assert_key(model, "cycles", "1");
    assert_key(model, "view-height", "2");
    model_go(model, DIRECTION_BACK);
    assert_key(model, "view-height", "4");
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

    model_set(model, "fractal", "tricorn", NULL);
    assert_key(model, "cycles", "7");
    assert_key(model, "power", "2");
    model_set(model, "fractal", "buddhabrot", NULL);
    assert_key(model, "rotation", "90");
    assert_key(model, "repeat", "none");
    assert_key(model, "cycles", "1");
    g_assert_false(model_set(model, "gradient", "none such", NULL));
    assert_key(model, "gradient", "Fractal Glow");
}

static void test_portrait(void)
{
    g_autoptr(Model) model = model_of("view-height=0.1");

    /* The set reaches from -2 to 0.48, and the view's middle is at -0.75. */
    model_set_aspect(model, 0.5);
    model_go_home(model);
    g_assert_cmpfloat(fractal_recipe_get_number(model_get_recipe(model), "view-height") * 0.5, >,
                      2.5);
    model_set_aspect(model, 1.5);
    model_go_home(model);
    assert_key(model, "view-height", "2.6");
}

static void test_parts(void)
{
    g_autoptr(FractalRecipe) mine =
        recipe_of("fractal=tricorn; view-height=7; relief=true; image-layer=Leaf");
    g_autoptr(FractalRecipe) preset =
        recipe_of("fractal=julia; view-height=5; cycles=4; max-iterations=99");
    g_autoptr(FractalRecipe) look = start_take_part(mine, preset, PART_LOOK);
    g_autoptr(FractalRecipe) place = start_take_part(mine, preset, PART_PLACE);
    g_autofree gchar *look_text = fractal_recipe_changes_to_text(look);
    g_autofree gchar *place_text = fractal_recipe_changes_to_text(place);

    g_assert_cmpstr(look_text, ==, "fractal=tricorn\nview-height=7\ncycles=4\nimage-layer=Leaf\n");
    g_assert_cmpstr(
        place_text, ==,
        "fractal=julia\nview-height=5\nmax-iterations=99\nrelief=true\nimage-layer=Leaf\n");
}

static void test_own_presets(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("Kept.fractal");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_auto(Design) three = {recipe_of("power=3"), NULL};
    g_auto(Design) four = {recipe_of("power=4"), NULL};
    const Design *first = &three, *second = &four;

    g_assert_true(own_preset_save(folder, "Mine", first, NULL) &&
                  own_preset_save(folder, "Other", first, NULL));
    g_assert_true(own_preset_save(folder, "Mine", second, NULL));
    g_assert_false(own_preset_save(folder, "spiral", first, NULL) ||
                   own_preset_save(folder, "../x", first, NULL));
    g_assert_false(own_preset_rename(folder, "Mine", "Other", NULL));
    g_assert_true(own_preset_rename(folder, "Mine", "Kept", NULL) &&
                  own_preset_delete(folder, "Other", NULL));
    g_assert_true(fractal_recipe_load(three.recipe, path, NULL, NULL, NULL));
    g_assert_cmpstr(fractal_recipe_get(three.recipe, "power"), ==, "4");
}

static void test_script(void)
{
    g_autofree gchar *digits = g_strnfill(3000, '1');
    g_auto(Design) design = {recipe_of("center-re=0.%s; gradient=a\\\"b", digits),
                             fractal_palette_new_from_text("#102030,#40506070", NULL)};
    g_autofree gchar *call = script_for_recipe(design.recipe, 30, 20);
    g_autoptr(FractalRecipe) portable = script_portable_recipe(&design, &test_host);
    g_auto(GStrv) literals = g_strsplit(call, "\" \"", -1);
    g_autofree gchar *joined = g_strjoinv("", literals);

    for (gchar **literal = literals; *literal; literal++)
        g_assert_cmpuint(strlen(*literal), <, 1023);
    g_assert_nonnull(strstr(joined, digits));
    g_assert_nonnull(strstr(joined, ";gradient=\\\"a\\\\\\\"\\\"b\\\";"));
    g_assert_cmpstr(fractal_recipe_get(portable, "gradient"), ==, "#102030,#40506070");

    g_autoptr(FractalRecipe) custom = recipe_of("fractal=custom; code=\"z = 1 ; a\n2\"");
    g_autofree gchar *one_line = script_for_recipe(custom, 30, 20);
    g_assert_nonnull(strstr(one_line, ";code=\\\"z = 1 ; a\\n2\\\";"));
}

static void test_drafts(void)
{
    g_autoptr(Model) model = model_of("fractal=custom; code=z < 1");
    const FractalKey *code = fractal_key_find("code");

    model_set_draft(model, code, "z = (");
    g_assert_false(model_apply_draft(model, code, NULL));
    model_go(model, DIRECTION_BACK);
    g_assert_cmpstr(model_get_text(model, code), ==, "z < 1");
    model_go(model, DIRECTION_FORWARD);
    pan(model, 1, 0);
    g_assert_cmpstr(model_get_text(model, code), ==, "z = (");

    model_set(model, "fractal", "julia", NULL);
    g_assert_null(model_get_draft(model, code));
    model_go(model, DIRECTION_BACK);
    g_assert_cmpstr(model_get_text(model, code), ==, "z = (");

    model_set_draft(model, code, "z < 2");
    model_end_gesture(model);
    g_assert_true(model_apply_draft(model, code, NULL));
    assert_key(model, "code", "z < 2");
    model_go(model, DIRECTION_BACK);
    g_assert_cmpstr(model_get_text(model, code), ==, "z = (");
}

static void test_after_fractint(void)
{
    static const gchar text[] = "a { type=mandel colors=z00<254>00z }";
    g_autoptr(FractalFile) file =
        fractal_file_new("a.par", (const guint8 *)text, strlen(text), NULL);
    g_autoptr(FractalRecipe) picture = fractal_recipe_new();
    g_autoptr(FractalRecipe) start = start_new_recipe(NULL, 2);
    g_autoptr(Model) model = model_of("");

    g_assert_true(fractal_file_load(file, NULL, picture, NULL, NULL, NULL));
    model_replace(model, picture, NULL);
    assert_key(model, "antialias", "1");
    model_set(model, "fractal", "mandelbrot", NULL);
    assert_key(model, "antialias", fractal_recipe_get(start, "antialias"));
    assert_key(model, "mapping", fractal_recipe_get(start, "mapping"));
    assert_key(model, "gradient", fractal_recipe_get(picture, "gradient"));

    model_set(model, "antialias", "1", NULL);
    model_set(model, "fractal", "julia", NULL);
    assert_key(model, "antialias", "1");
}

/* Neither the gradient nor the layer exists. At the end the folder must be empty: see
 * TemporaryPath.
 */
static void test_whole_presets(void)
{
    static const guint8 leaf[] = {1, 2, 3, 255, 4, 5, 6, 128};
    g_autoptr(TemporaryPath) path = temporary_path_new("unused");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autoptr(FractalImage) picture = fractal_image_new(leaf, 2, 1, NULL);
    g_auto(Design) design = {recipe_of("gradient=Gone; image-layer=Leaf"),
                             fractal_palette_new_from_text("Fractal Glow", NULL)};
    g_autoptr(FractalRecipe) loaded = fractal_recipe_new();

    fractal_recipe_set_input(design.recipe, FRACTAL_TRAP_INPUT, picture, NULL);
    g_assert_true(own_preset_save(folder, "A", &design, NULL) &&
                  own_preset_save(folder, "B", &design, NULL) &&
                  own_preset_delete(folder, "A", NULL) &&
                  own_preset_rename(folder, "B", "C", NULL));
    fractal_recipe_set_preset_folder(loaded, folder);
    g_assert_true(fractal_recipe_apply(loaded, "preset=C; cycles=2", NULL) &&
                  fractal_recipe_load_inputs(loaded, NULL));
    g_assert_cmpmem(design_get_trap(loaded)->rgba, sizeof leaf, leaf, sizeof leaf);

    g_autoptr(FractalPalette) palette = fractal_recipe_find_palette(loaded, NULL, NULL);
    g_autoptr(GBytes) colors = fractal_palette_to_bytes(palette);
    g_autoptr(GBytes) right = fractal_palette_to_bytes(design.palette);
    g_assert_true(g_bytes_equal(colors, right));
    g_assert_true(fractal_recipe_apply(loaded, "gradient=Gone", NULL));
    g_assert_null(fractal_recipe_find_palette(loaded, NULL, NULL));
    g_assert_true(own_preset_delete(folder, "C", NULL));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/model/moves", test_moves);
    g_test_add_func("/model/depth", test_depth);
    g_test_add_func("/model/history", test_history);
    g_test_add_func("/model/other-fractals", test_other_fractals);
    g_test_add_func("/model/portrait", test_portrait);
    g_test_add_func("/model/parts", test_parts);
    g_test_add_func("/model/own-presets", test_own_presets);
    g_test_add_func("/model/script", test_script);
    g_test_add_func("/model/drafts", test_drafts);
    g_test_add_func("/model/after-fractint", test_after_fractint);
    g_test_add_func("/model/whole-presets", test_whole_presets);
    return g_test_run();
}
