#include "support/random-recipes.h"

#include "catalog/recipe.h"
#include "escape/image-trap.h"
#include "support/support.h"
#include "support/trees.h"

#include <math.h>

#define SHARE_CHANGED 0.3
#define SHARE_AT_LIMITS 0.08

/* The most for keys that set how much work there is. */
static const struct {
    const gchar *key;
    gdouble most;
} budgets[] = {{"max-iterations", 60},  {"green-iterations", 60},
               {"blue-iterations", 60}, {"min-iterations", 30},
               {"samples", 20000},      {"steps", 20},
               {"walkers", 50},         {"cells", 40},
               {"antialias", 3}};

static gdouble draw_number(GRand *random, const FractalKey *key)
{
    const gboolean has_slider = key->slider_min < key->slider_max;
    const gdouble number = g_rand_double(random) < SHARE_AT_LIMITS
                               ? (g_rand_boolean(random) ? key->min : key->max)
                               : g_rand_double_range(random, has_slider ? key->slider_min : -1,
                                                     has_slider ? key->slider_max : 1);

    return key->type == FRACTAL_KEY_INTEGER ? round(number) : number;
}

static gchar *draw_code(GRand *random)
{
    g_autoptr(Formula) formula = formula_new(g_rand_int(random) / 2);

    return formula_to_text(formula);
}

/* A value that is not allowed is simply refused. */
static void set_at_random(GRand *random, FractalRecipe *recipe, const FractalKey *key)
{
    const gdouble number = g_rand_double(random);
    g_autofree gchar *text = NULL;
    guint choices = 0;

    while (key->type == FRACTAL_KEY_CHOICE && fractal_key_nth_choice(key, choices))
        choices++;
    if (key->type == FRACTAL_KEY_CHOICE)
        text = g_strdup(fractal_key_nth_choice(key, (guint)(number * choices))->name);
    else if (key->type == FRACTAL_KEY_BOOLEAN)
        text = g_strdup(number < 0.5 ? "true" : "false");
    else if (key->type == FRACTAL_KEY_COLOR || key->type == FRACTAL_KEY_GRADIENT)
        text = g_strdup_printf(key->type == FRACTAL_KEY_COLOR ? "#%08x" : "#%08x,#ffffff",
                               g_rand_int(random));
    else if (key->type == FRACTAL_KEY_RANGE || key->type == FRACTAL_KEY_NUMBERS)
        text = g_strdup_printf("%f,%f", 20 * number - 5,
                               20 * number - 5 + 40 * pow(g_rand_double(random), 4));
    else if (key->type == FRACTAL_KEY_CODE)
        text = draw_code(random);
    else if (g_str_equal(key->name, "view-height"))
        text = g_strdup_printf("3e-%.0f", floor(400 * pow(number, 12)));
    if (text)
        fractal_recipe_set(recipe, key->name, text, NULL);
    else if (!key->input && !key->rows)
        fractal_recipe_set_number(recipe, key->name, draw_number(random, key), NULL);
}

static void keep_to_budgets(FractalRecipe *recipe)
{
    for (gsize i = 0; i < G_N_ELEMENTS(budgets); i++)
        if (!(fractal_recipe_get_number(recipe, budgets[i].key) <= budgets[i].most))
            g_assert_true(fractal_recipe_set_number(recipe, budgets[i].key, budgets[i].most, NULL));
}

void shuffle_recipe(GRand *random, FractalRecipe *recipe, gboolean is_zoom)
{
    const FractalKey *key = NULL;

    /* The first key is the type. */
    for (guint i = 1; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (g_rand_double(random) < SHARE_CHANGED &&
            (!is_zoom || key->motion == FRACTAL_MOTION_NAVIGATED ||
             g_str_equal(key->name, "rotation") ||
             (key->colors_only && !g_str_equal(key->name, "mapping") &&
              !g_str_equal(key->name, "shift"))))
            set_at_random(random, recipe, key);
    keep_to_budgets(recipe);
}

FractalRecipe *random_recipe(GRand *random, guint type)
{
    static const guint8 pixels[] = {255, 0, 0, 255, 0, 255, 0, 128};
    const FractalChoice *choice = fractal_key_nth_choice(fractal_key_find("fractal"), type);
    FractalRecipe *recipe = choice ? recipe_of("fractal=%s", choice->name) : NULL;

    if (recipe && g_rand_double(random) < SHARE_CHANGED) {
        g_autoptr(FractalImage) trap = fractal_image_new(pixels, 2, 1, NULL);

        fractal_recipe_set(recipe, "image-layer", "Leaf", NULL);
        fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, trap, NULL);
    }
    if (recipe)
        shuffle_recipe(random, recipe, FALSE);
    return recipe;
}
