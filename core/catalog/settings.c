/* Reads a recipe into its renderer's settings, and writes changed settings back. */
#include "base/colors.h"
#include "catalog/recipe-private.h"
#include "catalog/types.h"
#include "color/gradients.h"
#include "color/palette.h"
#include "keys/fields.h"

const FractalValue *fractal_entry_get_value(const FractalEntry *entry)
{
    const gboolean is_offered = entry->n_choices == 0 || entry->given.number < entry->n_choices;

    return entry->given.text && is_offered ? &entry->given : &entry->fallback;
}

static const FractalType *find_type(const FractalRecipe *recipe, const FractalRenderer **renderer)
{
    return fractal_type_nth((guint)fractal_entry_get_value(&recipe->entries[0])->number, renderer);
}

const FractalType *fractal_recipe_get_type(const FractalRecipe *recipe)
{
    return find_type(recipe, NULL);
}

const FractalRenderer *fractal_recipe_get_renderer(const FractalRecipe *recipe)
{
    const FractalRenderer *renderer = NULL;

    find_type(recipe, &renderer);
    return renderer;
}

gconstpointer fractal_recipe_get_settings(const FractalRecipe *recipe)
{
    return recipe->settings;
}

gboolean fractal_recipe_meets(const FractalRecipe *recipe, const gchar *condition)
{
    g_auto(GStrv) need = g_strsplit_set(condition, "=|", -1);

    return fractal_recipe_uses(recipe, need[0]) &&
           g_strv_contains((const gchar *const *)need + 1, fractal_recipe_get(recipe, need[0]));
}

static FractalEntry *add_key(FractalRecipe *recipe, const FractalKey *key)
{
    FractalEntry *entry = &recipe->entries[fractal_key_index(key)];

    entry->applies = TRUE;
    g_ptr_array_add(recipe->keys, (gpointer)key);
    return entry;
}

static void read_section(FractalRecipe *recipe, const FractalSection *section)
{
    guint8 *fields = (guint8 *)recipe->settings + section->offset;

    for (const FractalKey *row = section->keys; row->name; row++) {
        if ((row->needs && !fractal_recipe_meets(recipe, row->needs)) ||
            (row->applies && !row->applies(fields)))
            continue;

        const FractalKey *key = fractal_key_find(row->name);
        FractalEntry *entry = add_key(recipe, key);
        entry->offset = section->offset + row->offset;
        entry->size = row->size;
        entry->n_choices = row->count_choices ? row->count_choices(fields) : 0;
        fractal_field_store(fields + row->offset, row->size, key, fractal_entry_get_value(entry));
    }
}

void fractal_recipe_read(FractalRecipe *recipe)
{
    const FractalRenderer *renderer = NULL;
    const FractalType *type = find_type(recipe, &renderer);

    g_free(recipe->settings);
    recipe->settings = g_memdup2(type->initial, renderer->settings_size);
    g_ptr_array_set_size(recipe->keys, 0);
    for (guint i = 0; i < fractal_key_count(); i++) {
        recipe->entries[i].applies = FALSE;
        recipe->entries[i].n_choices = 0;
        recipe->entries[i].size = 0;
    }
    for (const FractalInput *input = renderer->inputs; input && input->name; input++)
        G_STRUCT_MEMBER(FractalImage *, recipe->settings, input->offset) =
            fractal_recipe_get_input(recipe, input->name);
    add_key(recipe, fractal_key_find("fractal"));
    for (const FractalSection *section = renderer->sections; section->keys; section++)
        if (!section->applies || section->applies(recipe->settings))
            read_section(recipe, section);
    add_key(recipe, fractal_key_find("dither"));
}

gchar *fractal_recipe_get_advice(const FractalRecipe *recipe, const gchar *name)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (key->advise && (!name || g_str_equal(name, key->name)))
            key->advise(recipe->settings, notes);
    return notes->len > 0 ? g_strdup(notes->str) : NULL;
}

FractalDraft fractal_recipe_draft(const FractalRecipe *recipe)
{
    return (FractalDraft){
        g_memdup2(recipe->settings, fractal_recipe_get_renderer(recipe)->settings_size),
        g_string_chunk_new(256)};
}

void fractal_draft_clear(FractalDraft *draft)
{
    g_free(draft->settings);
    g_string_chunk_free(draft->texts);
}

gboolean fractal_recipe_commit(FractalRecipe *recipe, const FractalDraft *draft, GError **error)
{
    g_autoptr(FractalRecipe) changed = fractal_recipe_copy(recipe);

    for (guint i = 0; i < fractal_key_count(); i++) {
        const FractalEntry *entry = &recipe->entries[i];
        const guint8 *field = (const guint8 *)draft->settings + entry->offset;

        if (entry->size == 0 ||
            memcmp(field, (const guint8 *)recipe->settings + entry->offset, entry->size) == 0)
            continue;

        g_autofree gchar *text = fractal_field_to_text(field, entry->size, fractal_key_nth(i));
        if (!fractal_recipe_set(changed, fractal_key_nth(i)->name, text, error))
            return FALSE;
    }
    fractal_recipe_swap(recipe, changed);
    return TRUE;
}

gboolean fractal_request_init(FractalRequest *request, const FractalPicture *picture,
                              GError **error)
{
    *request = (FractalRequest){fractal_recipe_get_type(picture->recipe),
                                picture->recipe->settings,
                                picture->palette,
                                picture->width,
                                picture->height,
                                fractal_recipe_get_number(picture->recipe, "dither") > 0,
                                .parts = NULL};
    return fractal_check_size(picture->width, picture->height, error);
}

FractalPalette *fractal_recipe_find_palette(const FractalRecipe *recipe,
                                            const gchar *const *folders, GError **error)
{
    const gchar *gradient = fractal_recipe_uses(recipe, "gradient")
                                ? fractal_recipe_get(recipe, "gradient")
                                : "#000000";

    if (recipe->kept_palette && fractal_recipe_uses(recipe, "gradient"))
        return fractal_palette_ref(recipe->kept_palette);
    return fractal_gradient_is_list(gradient) ? fractal_palette_new_from_text(gradient, error)
                                              : fractal_gradients_load(gradient, folders, error);
}

FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error)
{
    return picture->palette ? fractal_palette_ref(picture->palette)
                            : fractal_recipe_find_palette(picture->recipe, NULL, error);
}
