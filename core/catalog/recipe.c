/* A recipe's values: those that were set, over the defaults of its fractal. */
#include "catalog/recipe.h"

#include "base/errors.h"
#include "base/text.h"

#include <math.h>

typedef struct {
    FractalValue given; /* its text is NULL if the key was left out */
    FractalValue fallback;
} Entry;

struct FractalRecipe {
    Entry *entries; /* one for each key */
    gchar *preset_folder;
};

static Entry *find_entry(const FractalRecipe *recipe, const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);

    if (!key)
        g_error("There is no recipe key '%s'", name);
    return &recipe->entries[fractal_key_index(key)];
}

static void set_fallback(FractalRecipe *recipe, const gchar *name, const gchar *text)
{
    FractalValue *fallback = &find_entry(recipe, name)->fallback;

    if (g_strcmp0(fallback->text, text) == 0)
        return;
    g_free(fallback->text);
    if (!fractal_value_parse(fallback, fractal_key_find(name), text, NULL))
        g_error("'%s' is no default for %s", text, name);
}

static void set_fallbacks(FractalRecipe *recipe, const gchar *pairs)
{
    g_auto(GStrv) words = g_strsplit_set(pairs, "=;", -1);

    for (gchar **word = words; word[0] && word[1]; word += 2)
        set_fallback(recipe, word[0], word[1]);
}

static void choose_defaults(FractalRecipe *recipe)
{
    for (guint i = 0; i < fractal_key_count(); i++)
        set_fallback(recipe, fractal_key_nth(i)->name, fractal_key_nth(i)->fallback);

    /* The type's defaults give the power, which the home view needs, and then override that view.
     */
    const FractalType *type = fractal_recipe_get_type(recipe);
    set_fallbacks(recipe, type->defaults);
    set_fallbacks(recipe, fractal_type_home(type, fractal_recipe_get_formula(recipe),
                                            fractal_recipe_get_uint(recipe, "power")));
    set_fallbacks(recipe, type->defaults);
}

static void replace_given(FractalRecipe *recipe, const gchar *name, FractalValue value)
{
    static const gchar *const deciding[] = {"fractal", "formula", "power", NULL};
    FractalValue *given = &find_entry(recipe, name)->given;
    const gboolean changed = g_strcmp0(given->text, value.text) != 0;

    g_free(given->text);
    *given = value;
    if (changed && g_strv_contains(deciding, name))
        choose_defaults(recipe);
}

FractalRecipe *fractal_recipe_new(void)
{
    FractalRecipe *recipe = g_new0(FractalRecipe, 1);

    recipe->entries = g_new0(Entry, fractal_key_count());
    choose_defaults(recipe);
    return recipe;
}

FractalRecipe *fractal_recipe_copy(const FractalRecipe *recipe)
{
    FractalRecipe *copy = g_new(FractalRecipe, 1);

    copy->preset_folder = g_strdup(recipe->preset_folder);
    copy->entries = g_memdup2(recipe->entries, fractal_key_count() * sizeof(Entry));
    for (guint i = 0; i < fractal_key_count(); i++) {
        copy->entries[i].given.text = g_strdup(recipe->entries[i].given.text);
        copy->entries[i].fallback.text = g_strdup(recipe->entries[i].fallback.text);
    }
    return copy;
}

void fractal_recipe_free(FractalRecipe *recipe)
{
    for (guint i = 0; i < fractal_key_count(); i++) {
        g_free(recipe->entries[i].given.text);
        g_free(recipe->entries[i].fallback.text);
    }
    g_free(recipe->entries);
    g_free(recipe->preset_folder);
    g_free(recipe);
}

void fractal_recipe_set_preset_folder(FractalRecipe *recipe, const gchar *folder)
{
    g_free(recipe->preset_folder);
    recipe->preset_folder = g_strdup(folder);
}

const gchar *fractal_recipe_get_preset_folder(const FractalRecipe *recipe)
{
    return recipe->preset_folder;
}

void fractal_recipe_swap(FractalRecipe *a, FractalRecipe *b)
{
    const FractalRecipe kept = *a;

    *a = *b;
    *b = kept;
}

static gboolean refuse_key(const gchar *typed, const gchar *word, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (guint i = 0; i < fractal_key_count(); i++)
        g_strv_builder_add(builder, fractal_key_nth(i)->name);
    g_strv_builder_add(builder, "preset");
    g_strv_builder_add(builder, "version");

    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree gchar *excerpt = fractal_excerpt(typed);
    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no key '%s'. Did you mean '%s'?"),
                        excerpt, fractal_nearest_word(word, (const gchar *const *)names));
}

gboolean fractal_recipe_set(FractalRecipe *recipe, const gchar *key, const gchar *value,
                            GError **error)
{
    g_return_val_if_fail(recipe && key && value, FALSE);

    g_autofree gchar *word = fractal_text_to_word(key);
    const FractalKey *row = fractal_key_find(word);
    FractalValue parsed;

    if (!row)
        return refuse_key(key, word, error);
    if (!fractal_value_parse(&parsed, row, value, error))
        return FALSE;
    replace_given(recipe, row->name, parsed);
    return TRUE;
}

gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error)
{
    g_autofree gchar *text = fractal_text_from_double(value);

    return fractal_recipe_set(recipe, key, text, error);
}

void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key)
{
    replace_given(recipe, key, (FractalValue){0});
}

gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key)
{
    return find_entry(recipe, key)->given.text != NULL;
}

const FractalValue *fractal_recipe_get_value(const FractalRecipe *recipe, const gchar *key)
{
    const Entry *entry = find_entry(recipe, key);

    return entry->given.text ? &entry->given : &entry->fallback;
}

const gchar *fractal_recipe_get(const FractalRecipe *recipe, const gchar *key)
{
    g_return_val_if_fail(fractal_key_find(key), NULL);

    return fractal_recipe_get_value(recipe, key)->text;
}

gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key)
{
    g_return_val_if_fail(fractal_key_find(key), NAN);

    return fractal_recipe_get_value(recipe, key)->number;
}

guint32 fractal_recipe_get_uint(const FractalRecipe *recipe, const gchar *key)
{
    const gdouble number = fractal_recipe_get_number(recipe, key);

    return isnan(number) ? 0 : (guint32)number;
}

const FractalType *fractal_recipe_get_type(const FractalRecipe *recipe)
{
    return fractal_type_nth(fractal_recipe_get_uint(recipe, "fractal"));
}

FractalFormula fractal_recipe_get_formula(const FractalRecipe *recipe)
{
    return fractal_recipe_uses(recipe, "formula")
               ? (FractalFormula)fractal_recipe_get_uint(recipe, "formula")
               : fractal_recipe_get_type(recipe)->formula;
}

gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key)
{
    const FractalKey *row = fractal_key_find(key);

    g_return_val_if_fail(row, FALSE);

    if (row->traits && !(row->traits & fractal_recipe_get_type(recipe)->traits))
        return FALSE;
    while (row->needs) {

        g_auto(GStrv) need = g_strsplit_set(row->needs, "=|", -1);
        if (!g_strv_contains((const gchar *const *)need + 1, fractal_recipe_get(recipe, need[0])))
            return FALSE;
        row = fractal_key_find(need[0]);
    }
    return TRUE;
}
