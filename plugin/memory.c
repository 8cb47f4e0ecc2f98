#include "memory.h"

#include "formats/pictures/trap.h"

#define LAST_SIZE PLUGIN_PROCEDURE "-last-size"
#define LAST_BLEND PLUGIN_PROCEDURE "-last-blend"
#define WINDOW_PARASITE "fractal-layer-window"

static void store_trap(const gchar *name, const FractalRecipe *recipe)
{
    g_autofree gchar *key = g_strconcat(name, "-image", NULL);
    g_autoptr(GBytes) png =
        design_get_trap(recipe) ? fractal_trap_encode(design_get_trap(recipe), NULL) : NULL;

    if (png)
        gimp_set_data(key, g_bytes_get_data(png, NULL), (guint32)g_bytes_get_size(png));
    else
        memory_forget(key);
}

static void recall_trap(const gchar *name, FractalRecipe *recipe)
{
    g_autofree gchar *key = g_strconcat(name, "-image", NULL);
    const gsize size = (gsize)MAX(gimp_get_data_size(key), 1);
    guint8 *data = g_malloc0(size);
    g_autoptr(GBytes) png = g_bytes_new_take(data, size);
    g_autoptr(FractalImage) picture =
        size > 1 && gimp_get_data(key, data) ? fractal_trap_decode(png, NULL) : NULL;

    fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, picture, NULL);
}

/* The recipe's text, a zero byte, and the palette. */
void memory_store(const gchar *name, const Design *design)
{
    g_autofree gchar *text = fractal_recipe_to_text(design->recipe);
    g_autoptr(GByteArray) data = g_bytes_unref_to_array(fractal_palette_to_bytes(design->palette));

    g_byte_array_prepend(data, (const guint8 *)text, (guint)strlen(text) + 1);
    gimp_set_data(name, data->data, data->len);
    store_trap(name, design->recipe);
}

gboolean memory_recall(const gchar *name, Design *design)
{
    const gsize size = (gsize)MAX(gimp_get_data_size(name), 0);
    g_autofree gchar *text = g_malloc0(size + 1);

    if (size <= 1 || !gimp_get_data(name, text))
        return FALSE;

    const gsize length = MIN(strlen(text) + 1, size);
    g_autoptr(GBytes) palette = g_bytes_new_static(text + length, size - length);
    *design = (Design){fractal_recipe_new_from_text(text, NULL),
                       fractal_palette_new_from_bytes(palette, NULL)};
    if (!design->recipe || !design->palette)
        design_clear(design);
    else
        recall_trap(name, design->recipe);
    return design->recipe != NULL;
}

void memory_forget(const gchar *name)
{
    gimp_set_data(name, "", 1);
}

void memory_store_size(gint width, gint height)
{
    const gint size[] = {width, height};

    gimp_set_data(LAST_SIZE, size, sizeof size);
}

void memory_recall_size(gint *width, gint *height)
{
    gint size[] = {*width, *height};

    if (gimp_get_data_size(LAST_SIZE) == sizeof size)
        gimp_get_data(LAST_SIZE, size);
    *width = size[0];
    *height = size[1];
}

void memory_store_blend(Blend blend)
{
    gimp_set_data(LAST_BLEND, &blend, sizeof blend);
}

void memory_recall_blend(Blend *blend)
{
    if (gimp_get_data_size(LAST_BLEND) == sizeof *blend)
        gimp_get_data(LAST_BLEND, blend);
}

void memory_store_window(gint width, gint height)
{
    g_autofree gchar *text = g_strdup_printf("%d %d", width, height);
    GimpParasite *parasite = gimp_parasite_new(WINDOW_PARASITE, GIMP_PARASITE_PERSISTENT,
                                               (guint32)strlen(text) + 1, text);

    gimp_attach_parasite(parasite);
    gimp_parasite_free(parasite);
}

void memory_recall_window(gint *width, gint *height)
{
    GimpParasite *parasite = gimp_get_parasite(WINDOW_PARASITE);
    g_autofree gchar *text =
        parasite && parasite->data ? g_strndup(parasite->data, parasite->size) : g_strdup("");
    gchar *cursor = text;

    *width = (guint16)g_ascii_strtoull(cursor, &cursor, 10);
    *height = (guint16)g_ascii_strtoull(cursor, NULL, 10);
    gimp_parasite_free(parasite);
}
