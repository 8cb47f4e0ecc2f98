/* The presets and gradients that we ship, and the user's own. */
#include "catalog/presets.h"
#include "color/palette.h"
#include "support/support.h"

static void test_built_in(void)
{
    static const gchar *const view[] = {"center-im", "view-height", "rotation", "flip",
                                        "target-z",  "distance",    "azimuth",  "field-of-view"};
    g_auto(GStrv) names = fractal_list_presets(NULL);
    g_autoptr(FractalEngine) engine = engine_of(NULL, 2);

    g_assert_cmpuint(g_strv_length(names), >=, 30);
    for (gchar **name = names; *name; name++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("preset=%s; samples=50000; antialias=1", *name);
        g_autofree guint32 *pixels = paint(engine, recipe, 48, 30, FRACTAL_PIXELS_U8);
        g_autoptr(GHashTable) colors = g_hash_table_new(g_int_hash, g_int_equal);

        g_test_message("%s", *name);
        /* Over another picture, it must bring its own view. */
        for (gsize i = 0; i < G_N_ELEMENTS(view); i++)
            g_assert_true(fractal_recipe_is_set(recipe, view[i]) ||
                          !fractal_recipe_uses(recipe, view[i]));
        for (gsize i = 0; i < 48 * 30; i++)
            g_hash_table_add(colors, &pixels[i]);
        g_assert_cmpuint(g_hash_table_size(colors), >, 8);
        g_assert_true(fractal_recipe_is_set(recipe, "gradient") ||
                      !fractal_recipe_uses(recipe, "gradient"));
    }
}

static void test_place_in_text(void)
{
    g_autoptr(FractalRecipe) recipe =
        recipe_of("cycles=9; offset=0.5; preset=Spiral; view-height=7");

    g_assert_cmpstr(fractal_recipe_get(recipe, "center-re"), ==, "-0.761574");
    g_assert_cmpstr(fractal_recipe_get(recipe, "cycles"), ==, "2");
    g_assert_cmpstr(fractal_recipe_get(recipe, "offset"), ==, "0.5");
    g_assert_cmpstr(fractal_recipe_get(recipe, "view-height"), ==, "7");
}

static void test_own(void)
{
    g_autoptr(TemporaryPath) path = temporary_path_new("My Own.fractal");
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autoptr(FractalRecipe) saved = recipe_of("power=5");
    g_autoptr(FractalRecipe) recipe = fractal_recipe_new();
    g_autoptr(GError) error = NULL;

    g_assert_true(fractal_recipe_save(saved, path, NULL));
    fractal_recipe_set_preset_folder(recipe, folder);
    g_assert_true(fractal_recipe_apply(recipe, "preset=my-own", NULL));
    g_assert_cmpstr(fractal_recipe_get(recipe, "power"), ==, "5");

    g_assert_false(fractal_recipe_apply(recipe, "preset=../spirel", &error));
    assert_mentions(error, "Did you mean 'spiral'");
    g_clear_error(&error);
    g_assert_true(g_file_set_contents(path, "preset=My Own", -1, NULL));
    g_assert_false(fractal_recipe_apply(recipe, "preset=My Own", &error));
    assert_mentions(error, "use itself");
}

static void test_matplotlib_gradients(void)
{
    /* Entries of Matplotlib 3.6's tables, at 0, 1/5, ... 1 of the way. */
    static const struct {
        const gchar *name;
        guint32 colors[6];
    } maps[] = {
        {"Inferno", {0x000004, 0x420a68, 0x932667, 0xdd513a, 0xfca50a, 0xfcffa4}},
        {"Magma", {0x000004, 0x3b0f70, 0x8c2981, 0xde4968, 0xfe9f6d, 0xfcfdbf}},
        {"Twilight", {0xe2d9e2, 0x6d90c0, 0x531e7c, 0x64194b, 0xc0755e, 0xe2d9e2}},
        {"Twilight Shifted", {0x301437, 0x5f59b1, 0xa7c0cb, 0xd0b29c, 0x9e3b50, 0x2f1436}},
        {"Hot", {0x0b0000, 0x900000, 0xff1700, 0xff9d00, 0xffff36, 0xffffff}},
        {"Gnuplot2", {0x000000, 0x0000cc, 0x7800ff, 0xff5ca3, 0xffc23d, 0xffffff}},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(maps); i++) {
        g_autoptr(FractalPalette) palette = fractal_palette_new_from_text(maps[i].name, NULL);

        for (guint k = 0; k < 18; k++) {
            const guint stop = k / 3, channel = k % 3;
            gdouble rgba[4];

            fractal_palette_sample(palette, stop / 5.0, rgba);
            g_assert_cmpfloat_with_epsilon(255 * rgba[channel],
                                           maps[i].colors[stop] >> (16 - 8 * channel) & 0xff, 2);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/presets/built-in", test_built_in);
    g_test_add_func("/presets/place-in-text", test_place_in_text);
    g_test_add_func("/presets/own", test_own);
    g_test_add_func("/presets/matplotlib-gradients", test_matplotlib_gradients);
    return g_test_run();
}
