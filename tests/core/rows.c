/* Keys that are lists of rows: their spelling, their errors, and changes to a list. */
#include "flame/transforms.h"
#include "support/support.h"

#define PLAIN "xform weight=1 color=0 coefs=1 0 0 1 0 0"

static void test_spellings(void)
{
    static const gchar *const cases[][2] = {
        {"xform", PLAIN},
        {" XForm\tWeight 1  linear = 0.50 \r\n\r\n", PLAIN " linear=0.5"},
        {"xform julian=\"1\" julian_power=\"\u22123\"",
         PLAIN " julian=1 julian_power=-3 julian_dist=1"},
        {"xform\u00a0linear3D=1 flatten=1 julian_power=3", PLAIN " linear=1"},
        {"xform chaos=1 0 1 1 post=1 0 0 1 0 0 opacity=1", PLAIN " chaos=1 0"},
        {"finalxform, symmetry -3, xform", PLAIN "\nsymmetry -3\nfinal color=0 coefs=1 0 0 1 0 0"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_of("fractal=flame");

        g_assert_true(fractal_recipe_set(recipe, "transforms", cases[i][0], NULL));
        g_assert_cmpstr(fractal_recipe_get(recipe, "transforms"), ==, cases[i][1]);

        g_autofree gchar *text = fractal_recipe_to_text(recipe);
        g_autoptr(FractalRecipe) again = recipe_of("%s", text);
        g_assert_cmpstr(fractal_recipe_get(again, "transforms"), ==, cases[i][1]);
    }
}

static void assert_refused(const gchar *text, const gchar *reason)
{
    g_autoptr(FractalRecipe) recipe = recipe_of("fractal=flame; transforms=xform");
    g_autoptr(GError) error = NULL;

    g_assert_false(fractal_recipe_set(recipe, "transforms", text, &error));
    assert_mentions(error, "transforms cannot be");
    assert_mentions(error, reason);
    g_assert_cmpstr(fractal_recipe_get(recipe, "transforms"), ==, PLAIN);
}

static void test_errors(void)
{
    static const gchar *const cases[][2] = {
        {"", "needs a row of 'xform'"},
        {"linear=1", "cannot begin with 'linear': it takes one of xform, symmetry, final"},
        {"xform\nxform sferical=1", "Row 2: 'sferical' is not known. Did you mean 'spherical'?"},
        {"xform weight=-1", "weight cannot be '-1': it takes a number from 0"},
        {"xform weight=1e999", "weight cannot be '1e999'"},
        {"xform weight=0,5", "decimals with a point"},
        {"xform coefs=1 0 0 1", "coefs needs 6 numbers after it, but has 4"},
        {"xform linear", "linear needs 1 number after it, but has 0"},
        {"xform linear=1 linear=2", "linear is given twice"},
        {"xform, final weight=1", "begins with 'final' cannot have 'weight'"},
        {"xform, final, final", "only one final transform"},
        {"xform, symmetry 2.5", "whole number"},
        {"xform, symmetry 100, symmetry 100, symmetry 100", "limit is 256 transforms"},
    };
    g_autoptr(GString) many = g_string_new(NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
    for (guint i = 0; i < 10000; i++)
        g_string_append(many, "xform\n");
    assert_refused(many->str, "limit is 257 rows");
}

static void assert_spelt(const FractalRowList *list, const gchar *expected)
{
    g_autofree gchar *text = fractal_row_list_to_text(list);

    g_assert_cmpstr(text, ==, expected);
}

static void test_xaos_follows(void)
{
    g_autoptr(FractalRowList) list =
        fractal_transforms_parse("xform chaos=2 3, xform chaos=4, symmetry 2");

    g_assert_cmpuint(fractal_row_list_duplicate(list, 0), ==, 2);
    assert_spelt(list,
                 PLAIN " chaos=2 3 2\n" PLAIN " chaos=4 1 4\n" PLAIN " chaos=2 3 2\nsymmetry 2");
    fractal_row_list_remove(list, 0);
    assert_spelt(list, PLAIN " chaos=1 4\n" PLAIN " chaos=3 2\nsymmetry 2");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rows/spellings", test_spellings);
    g_test_add_func("/rows/errors", test_errors);
    g_test_add_func("/rows/xaos-follows", test_xaos_follows);
    return g_test_run();
}
