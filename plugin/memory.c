#include "memory.h"

#define LAST_SIZE PLUGIN_PROCEDURE "-last-size"

/* The recipe's text, a zero byte, and the palette. */
void memory_store(const gchar *name, const Design *design)
{
    g_autofree gchar *text = fractal_recipe_to_text(design->recipe);
    g_autoptr(GByteArray) data = g_bytes_unref_to_array(fractal_palette_to_bytes(design->palette));

    g_byte_array_prepend(data, (const guint8 *)text, (guint)strlen(text) + 1);
    gimp_set_data(name, data->data, data->len);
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
