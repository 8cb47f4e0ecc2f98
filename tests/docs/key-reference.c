/* Prints the table of keys in docs/recipes.md. */
#include "catalog/recipe.h"

static FractalRecipe *recipe_for(const FractalChoice *fractal)
{
    FractalRecipe *recipe = fractal_recipe_new();

    fractal_recipe_set(recipe, "fractal", fractal->name, NULL);
    return recipe;
}

static gboolean applies(const FractalKey *key, const FractalChoice *fractal)
{
    g_autoptr(FractalRecipe) recipe = recipe_for(fractal);

    /* These bring further keys. */
    fractal_recipe_apply(recipe,
                         "image-file=any; julia-form=true; kaleidoscope=1; inversion=1; "
                         "code=ismand + fn1(p1) + fn2(p2) + fn3(p3) + fn4(p4) + p5",
                         NULL);
    return fractal_recipe_uses(recipe, key->name);
}

/* Names the fractals that have the key, or those that lack it, whichever is shorter. */
static gchar *describe_use(const FractalKey *key)
{
    g_autoptr(GString) with = g_string_new(NULL);
    g_autoptr(GString) without = g_string_new(NULL);
    const FractalChoice *fractal = NULL;

    for (guint i = 0; (fractal = fractal_key_nth_choice(fractal_key_find("fractal"), i)); i++) {
        GString *list = applies(key, fractal) ? with : without;
        g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", fractal->name);
    }
    if (key->needs) {
        g_string_printf(with, "`%s`", key->needs);
        g_string_replace(with, "|", "` or `", 0);
        return g_strdup(with->str);
    }
    if (without->len == 0)
        return g_strdup("all");
    return with->len <= without->len ? g_strdup(with->str)
                                     : g_strconcat("all but ", without->str, NULL);
}

static gboolean default_varies(const FractalKey *key)
{
    const FractalChoice *fractal = NULL;

    for (guint i = 0; (fractal = fractal_key_nth_choice(fractal_key_find("fractal"), i)); i++) {
        g_autoptr(FractalRecipe) recipe = recipe_for(fractal);

        if (!fractal_recipe_is_set(recipe, key->name) && applies(key, fractal) &&
            !g_str_equal(fractal_recipe_get(recipe, key->name), key->fallback))
            return TRUE;
    }
    return FALSE;
}

/* One row stands for all of p1 to p5, and one for fn1 to fn4. */
static gboolean is_like_the_first(const FractalKey *key)
{
    return g_regex_match_simple("^(p|fn)[2-5]", key->name, 0, 0);
}

int main(void)
{
    g_autoptr(FractalRecipe) plain = fractal_recipe_new();
    const FractalKey *key = NULL;

    g_print("| Key | Meaning | Values | Default | Applies to |\n|---|---|---|---|---|\n");
    for (guint i = 0; (key = fractal_key_nth(i)); i++) {
        if (is_like_the_first(key))
            continue;

        g_autofree gchar *values = fractal_key_describe_values(key);
        g_autofree gchar *use = describe_use(key);

        g_print("| `%s` | %s | %s | `%s`%s | %s |\n", key->name, key->help, values,
                key->type == FRACTAL_KEY_CODE || key->rows ? "..."
                                                           : fractal_recipe_get(plain, key->name),
                default_varies(key) ? " \\*" : "", use);
    }
    return 0;
}
