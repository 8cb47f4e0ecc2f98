/* A recipe's values: those that were set, over the defaults of its fractal. */
#include "base/errors.h"
#include "base/spelling.h"
#include "base/text.h"
#include "catalog/recipe-private.h"
#include "catalog/types.h"

#include <math.h>

static FractalEntry *find_entry(const FractalRecipe *recipe, const gchar *name)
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

    /* The type's defaults are applied twice: first because the home view depends on the shape that
     * they give, and again so that they override the home view. */
    const gchar *defaults = fractal_recipe_get_type(recipe)->defaults;
    set_fallbacks(recipe, defaults);
    fractal_recipe_read(recipe);
    set_fallbacks(recipe, fractal_recipe_get_renderer(recipe)->get_home(recipe->settings));
    set_fallbacks(recipe, defaults);
}

/* Called before a key that names an input's source changes. Drops the image of the old source and,
 * if the key now names a source, unsets the input's other source keys. */
static void change_source(FractalRecipe *recipe, const FractalKey *key, gboolean is_named)
{
    if (is_named || fractal_recipe_get_number(recipe, key->name) > 0)
        g_hash_table_remove(recipe->inputs, key->input);
    for (guint i = 0; is_named && i < fractal_key_count(); i++)
        if (fractal_key_nth(i) != key && g_strcmp0(fractal_key_nth(i)->input, key->input) == 0)
            g_clear_pointer(&recipe->entries[i].given.text, g_free);
}

/* Stores a key's explicit value, and takes ownership of it. Returns whether the value changed. */
static gboolean store_given(FractalRecipe *recipe, const FractalKey *key, FractalValue value)
{
    FractalValue *given = &recipe->entries[fractal_key_index(key)].given;

    if (key->type == FRACTAL_KEY_GRADIENT)
        g_clear_pointer(&recipe->kept_palette, fractal_palette_unref);
    if (g_strcmp0(given->text, value.text) == 0) {
        g_free(value.text);
        return FALSE;
    }
    if (key->input)
        change_source(recipe, key, value.text && value.number > 0);
    g_free(given->text);
    *given = value;
    return TRUE;
}

static void replace_given(FractalRecipe *recipe, const FractalKey *key, FractalValue value)
{
    if (!store_given(recipe, key, value))
        return;
    if (key->role == FRACTAL_ROLE_KIND || key->role == FRACTAL_ROLE_SHAPE)
        choose_defaults(recipe);
    fractal_recipe_read(recipe);
}

void fractal_recipe_settle(FractalRecipe *recipe)
{
    choose_defaults(recipe);
    fractal_recipe_read(recipe);
}

static void drop_image(gpointer image)
{
    fractal_image_unref(image);
}

static FractalRecipe *allocate(void)
{
    FractalRecipe *recipe = g_new0(FractalRecipe, 1);

    recipe->entries = g_new0(FractalEntry, fractal_key_count());
    recipe->keys = g_ptr_array_new();
    recipe->inputs = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, drop_image);
    return recipe;
}

FractalRecipe *fractal_recipe_new(void)
{
    FractalRecipe *recipe = allocate();

    fractal_recipe_settle(recipe);
    return recipe;
}

static void copy_input(gpointer name, gpointer image, gpointer inputs)
{
    g_hash_table_insert(inputs, name, fractal_image_ref(image));
}

FractalRecipe *fractal_recipe_copy(const FractalRecipe *recipe)
{
    FractalRecipe *copy = allocate();

    copy->preset_folder = g_strdup(recipe->preset_folder);
    fractal_recipe_keep_palette(copy, recipe->kept_palette);
    for (guint i = 0; i < fractal_key_count(); i++) {
        copy->entries[i] = recipe->entries[i];
        copy->entries[i].given.text = g_strdup(recipe->entries[i].given.text);
        copy->entries[i].fallback.text = g_strdup(recipe->entries[i].fallback.text);
    }
    g_hash_table_foreach(recipe->inputs, copy_input, copy->inputs);
    fractal_recipe_read(copy);
    return copy;
}

void fractal_recipe_free(FractalRecipe *recipe)
{
    for (guint i = 0; i < fractal_key_count(); i++) {
        g_free(recipe->entries[i].given.text);
        g_free(recipe->entries[i].fallback.text);
    }
    g_free(recipe->entries);
    g_ptr_array_unref(recipe->keys);
    g_hash_table_unref(recipe->inputs);
    g_free(recipe->settings);
    g_free(recipe->preset_folder);
    g_clear_pointer(&recipe->kept_palette, fractal_palette_unref);
    g_free(recipe);
}

void fractal_recipe_keep_palette(FractalRecipe *recipe, FractalPalette *palette)
{
    FractalPalette *kept = palette ? fractal_palette_ref(palette) : NULL;

    g_clear_pointer(&recipe->kept_palette, fractal_palette_unref);
    recipe->kept_palette = kept;
}

FractalPalette *fractal_recipe_get_kept_palette(const FractalRecipe *recipe)
{
    return recipe->kept_palette;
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

static void refuse_key(const gchar *typed, const gchar *word, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    for (guint i = 0; i < fractal_key_count(); i++)
        g_strv_builder_add(builder, fractal_key_nth(i)->name);
    g_strv_builder_add(builder, "preset");
    g_strv_builder_add(builder, "version");

    g_auto(GStrv) names = g_strv_builder_end(builder);
    g_autofree gchar *excerpt = fractal_excerpt(typed);
    fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no key '%s'. Did you mean '%s'?"),
                 excerpt, fractal_nearest_word(word, (const gchar *const *)names));
}

/* Returns the key's row, or NULL after an error. */
static const FractalKey *parse_pair(const gchar *key, const gchar *text, FractalValue *value,
                                    GError **error)
{
    g_autofree gchar *word = fractal_text_to_word(key);
    const FractalKey *row = fractal_key_find(word);

    if (!row)
        refuse_key(key, word, error);
    return row && fractal_value_parse(value, row, text, error) ? row : NULL;
}

gboolean fractal_recipe_set(FractalRecipe *recipe, const gchar *key, const gchar *value,
                            GError **error)
{
    g_return_val_if_fail(recipe && key && value, FALSE);

    FractalValue parsed = {0};
    const FractalKey *row = parse_pair(key, value, &parsed, error);

    if (row)
        replace_given(recipe, row, parsed);
    return row != NULL;
}

gboolean fractal_recipe_store(FractalRecipe *recipe, const gchar *key, const gchar *value,
                              GError **error)
{
    FractalValue parsed = {0};
    const FractalKey *row = parse_pair(key, value, &parsed, error);

    if (row)
        store_given(recipe, row, parsed);
    return row != NULL;
}

gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error)
{
    g_autofree gchar *text = fractal_text_from_double(value);

    return fractal_recipe_set(recipe, key, text, error);
}

void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key)
{
    replace_given(recipe, fractal_key_find(key), (FractalValue){0});
}

void fractal_recipe_unset_fitted(FractalRecipe *recipe)
{
    for (guint i = 0; i < fractal_key_count(); i++)
        if (fractal_key_nth(i)->is_fitted)
            fractal_recipe_unset(recipe, fractal_key_nth(i)->name);
}

gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key)
{
    return find_entry(recipe, key)->given.text != NULL;
}

const gchar *fractal_recipe_get(const FractalRecipe *recipe, const gchar *key)
{
    g_return_val_if_fail(fractal_key_find(key), NULL);

    return fractal_entry_get_value(find_entry(recipe, key))->text;
}

gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key)
{
    g_return_val_if_fail(fractal_key_find(key), NAN);

    return fractal_entry_get_value(find_entry(recipe, key))->number;
}

gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key)
{
    return find_entry(recipe, key)->applies;
}

gboolean fractal_recipe_offers(const FractalRecipe *recipe, const gchar *key, guint choice)
{
    const guint n = find_entry(recipe, key)->n_choices;

    return fractal_key_nth_choice(fractal_key_find(key), choice) && (n == 0 || choice < n);
}

const FractalKey *fractal_recipe_nth_key(const FractalRecipe *recipe, guint index)
{
    return index < recipe->keys->len ? g_ptr_array_index(recipe->keys, index) : NULL;
}

const FractalKey *fractal_recipe_find_key(const FractalRecipe *recipe, FractalKeyType type)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (key->type == type)
            break;
    return key;
}

void fractal_recipe_take_key(FractalRecipe *recipe, const FractalRecipe *from, const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);
    FractalValue value = from ? find_entry(from, name)->given : (FractalValue){0};

    value.text = g_strdup(value.text);
    replace_given(recipe, key, value);
    if (from && key->type == FRACTAL_KEY_GRADIENT)
        fractal_recipe_keep_palette(recipe, from->kept_palette);
}

void fractal_recipe_take_role(FractalRecipe *recipe, const FractalRecipe *from, FractalKeyRole role)
{
    for (guint i = 0; i < fractal_key_count(); i++)
        if (fractal_key_nth(i)->role == role)
            fractal_recipe_take_key(recipe, from, fractal_key_nth(i)->name);
    if (role != FRACTAL_ROLE_INPUT)
        return;
    g_hash_table_remove_all(recipe->inputs);
    if (from)
        g_hash_table_foreach(from->inputs, copy_input, recipe->inputs);
    fractal_recipe_read(recipe);
}

static const FractalInput *find_input(const gchar *name)
{
    const FractalRenderer *renderer = NULL;

    for (guint i = 0; (renderer = fractal_renderer_nth(i)); i++)
        for (const FractalInput *input = renderer->inputs; input && input->name; input++)
            if (g_str_equal(input->name, name))
                return input;
    return NULL;
}

gboolean fractal_recipe_set_input(FractalRecipe *recipe, const gchar *name, FractalImage *image,
                                  GError **error)
{
    g_return_val_if_fail(recipe && name, FALSE);

    const FractalInput *input = find_input(name);
    if (!input) {
        g_autofree gchar *excerpt = fractal_excerpt(name);

        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no input '%s'."), excerpt);
    }
    if (image)
        g_hash_table_insert(recipe->inputs, (gpointer)input->name, fractal_image_ref(image));
    else
        g_hash_table_remove(recipe->inputs, name);
    fractal_recipe_read(recipe);
    return TRUE;
}

FractalImage *fractal_recipe_get_input(const FractalRecipe *recipe, const gchar *name)
{
    return g_hash_table_lookup(recipe->inputs, name);
}

const FractalKey *fractal_recipe_get_source(const FractalRecipe *recipe, const gchar *input)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (g_strcmp0(key->input, input) == 0 && fractal_recipe_get_number(recipe, key->name) > 0)
            return key;
    return NULL;
}
