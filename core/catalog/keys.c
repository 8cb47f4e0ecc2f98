/* Builds the index of all keys from the renderers' tables, and answers questions about keys. */
#include "catalog/keys.h"

#include "catalog/types.h"
#include "fractal-layer.h"
#include "keys/rows.h"

/* clang-format off */
static const FractalKey type_key = {
    "fractal", FRACTAL_KEY_CHOICE, FRACTAL_ROLE_KIND, FRACTAL_GROUP_MAIN, "mandelbrot",
    .label = N_("_Fractal"), .help = N_("The kind of picture")};
static const FractalKey dither_key = {
    "dither", FRACTAL_KEY_BOOLEAN, FRACTAL_ROLE_QUALITY, FRACTAL_GROUP_QUALITY, "false",
    .colors_only = TRUE,
    .label = N_("Dit_her"), .help = N_("Hide the steps between the levels of an 8-bit image")};
/* clang-format on */

/* The index of all keys. It is built once, and never changes. */
typedef struct {
    GArray *keys;
    GArray *types;         /* of FractalChoice */
    GHashTable *positions; /* from a name to its place among the keys */
} Index;

static void add_key(Index *index, const FractalKey *key)
{
    if (key->type == FRACTAL_KEY_BORROWED || g_hash_table_contains(index->positions, key->name))
        return;
    g_hash_table_insert(index->positions, (gpointer)key->name,
                        g_memdup2(&index->keys->len, sizeof index->keys->len));
    g_array_append_vals(index->keys, key, 1);
}

static Index *build_index(void)
{
    Index *index = g_new(Index, 1);
    const FractalRenderer *renderer = NULL;
    const FractalType *type = NULL;
    FractalKey first = type_key;

    *index = (Index){g_array_new(FALSE, FALSE, sizeof(FractalKey)),
                     g_array_new(TRUE, FALSE, sizeof(FractalChoice)),
                     g_hash_table_new(g_str_hash, g_str_equal)};
    for (guint i = 0; (type = fractal_type_nth(i, NULL)); i++)
        g_array_append_vals(index->types, &type->choice, 1);
    first.choices = &g_array_index(index->types, FractalChoice, 0);
    add_key(index, &first);
    for (guint i = 0; (renderer = fractal_renderer_nth(i)); i++)
        for (const FractalSection *section = renderer->sections; section->keys; section++)
            for (const FractalKey *key = section->keys; key->name; key++)
                add_key(index, key);
    add_key(index, &dither_key);
    return index;
}

static const Index *get_index(void)
{
    static Index *index;

    if (g_once_init_enter(&index))
        g_once_init_leave(&index, build_index());
    return index;
}

guint fractal_key_count(void)
{
    return get_index()->keys->len;
}

const FractalKey *fractal_key_nth(guint index)
{
    return index < fractal_key_count() ? &g_array_index(get_index()->keys, FractalKey, index)
                                       : NULL;
}

guint fractal_key_index(const FractalKey *key)
{
    return (guint)(key - fractal_key_nth(0));
}

const FractalKey *fractal_key_find(const gchar *name)
{
    const guint *position = name ? g_hash_table_lookup(get_index()->positions, name) : NULL;

    return position ? fractal_key_nth(*position) : NULL;
}

GStrv fractal_list_keys(void)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = 0; i < fractal_key_count(); i++)
        g_strv_builder_add(names, fractal_key_nth(i)->name);
    return g_strv_builder_end(names);
}

gchar *fractal_describe_key(const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);
    g_autofree gchar *values = key ? fractal_key_describe_values(key) : NULL;

    return key ? g_strdup_printf("%s (%s)", _(key->help), values) : NULL;
}

FractalKeyType fractal_get_key_type(const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);

    return key ? key->type : FRACTAL_KEY_NONE;
}

static gboolean takes_numbers(FractalKeyType type)
{
    return type == FRACTAL_KEY_INTEGER || type == FRACTAL_KEY_NUMBER ||
           type == FRACTAL_KEY_DECIMAL || type == FRACTAL_KEY_RANGE || type == FRACTAL_KEY_NUMBERS;
}

gboolean fractal_get_key_limits(const gchar *name, gdouble *min, gdouble *max)
{
    const FractalKey *key = fractal_key_find(name);

    if (!key || !takes_numbers(key->type))
        return FALSE;
    if (min)
        *min = fractal_key_is_size(key) ? G_MINDOUBLE : key->min;
    if (max)
        *max = key->max;
    return TRUE;
}

GStrv fractal_list_key_choices(const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);

    if (!key || key->type != FRACTAL_KEY_CHOICE)
        return NULL;

    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (const FractalChoice *choice = key->choices; choice->name; choice++)
        g_strv_builder_add(names, choice->name);
    return g_strv_builder_end(names);
}

gboolean fractal_key_takes_auto(const gchar *name)
{
    const FractalKey *key = fractal_key_find(name);

    return key && key->has_auto;
}
