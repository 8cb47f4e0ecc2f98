#include "trap.h"

#include "base/errors.h"
#include "base/spelling.h"
#include "drawable.h"
#include "formats/pictures/trap.h"
#include "stack.h"

static gint32 find_layer(gint32 image, const gchar *wanted, GError **error)
{
    g_autoptr(GArray) layers = stack_list_layers(image);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < layers->len; i++) {
        const gint32 layer = g_array_index(layers, gint32, i);
        g_autofree gchar *name = gimp_item_get_name(layer);

        g_ptr_array_add(names, layer_name_to_value(name));
        if (g_str_equal(names->pdata[i], wanted))
            return layer;
    }
    g_ptr_array_add(names, NULL);
    if (layers->len == 0)
        fractal_fail(error, FRACTAL_ERROR_INVALID, "%s",
                     _("There is no image with layers to take it from. Use image-file."));
    else
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("The image has no such layer. Did you mean '%s'?"),
                     fractal_nearest_word(wanted, (const gchar *const *)names->pdata));
    return NO_ID;
}

/* A layer that is showing its mask shows nothing else. */
static void stop_showing_masks(gint32 image)
{
    g_autoptr(GArray) layers = stack_list_layers(image);

    for (guint i = 0; i < layers->len; i++)
        if (gimp_layer_get_mask(g_array_index(layers, gint32, i)) != NO_ID)
            gimp_layer_set_show_mask(g_array_index(layers, gint32, i), FALSE);
}

/* As it would look alone, with its mask, at full opacity. */
static FractalImage *read_layer(gint32 layer, GError **error)
{
    const gint width = gimp_drawable_width(layer), height = gimp_drawable_height(layer);
    const gdouble scale = MIN((gdouble)FRACTAL_TRAP_LONGEST_SIDE / MAX(width, height), 1);
    const gint columns = MAX((gint)(width * scale), 1), rows = MAX((gint)(height * scale), 1);
    const gint32 image = gimp_image_new(width, height, GIMP_RGB);
    const gint32 copy = gimp_layer_new_from_drawable(layer, image);
    g_autofree guint8 *rgba = g_malloc0((gsize)4 * (gsize)columns * (gsize)rows);
    gint x = 0, y = 0;

    gimp_image_undo_disable(image);
    gimp_image_insert_layer(image, copy, NO_ID, 0);
    /* The canvas moves, since a lock anywhere in a group would hold the layer still. */
    gimp_drawable_offsets(copy, &x, &y);
    gimp_image_resize(image, width, height, -x, -y);
    stop_showing_masks(image);
    gimp_item_set_visible(copy, TRUE);
    gimp_layer_set_opacity(copy, 100);
    gimp_layer_set_mode(copy, GIMP_LAYER_MODE_NORMAL);
    if (scale < 1)
        gimp_image_scale(image, columns, rows);
    drawable_read_visible(image, rgba);
    gimp_image_delete(image);
    return fractal_image_new(rgba, columns, rows, error);
}

gboolean trap_resolve(FractalRecipe *recipe, gint32 image, GError **error)
{
    const FractalKey *key = fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT);

    if (!key || fractal_recipe_get_input(recipe, FRACTAL_TRAP_INPUT))
        return TRUE;
    if (key->type == FRACTAL_KEY_FILE || image == NO_ID)
        return fractal_trap_load_input(recipe, error);

    const gchar *name = fractal_recipe_get(recipe, key->name);
    const gint32 layer = find_layer(image, name, error);
    g_autoptr(FractalImage) picture = layer != NO_ID ? read_layer(layer, error) : NULL;
    if (picture)
        return fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, picture, error);

    g_autofree gchar *excerpt = fractal_excerpt(name);
    /* Translators: a key and its value; the reason follows. */
    g_prefix_error(error, _("%s cannot be '%s'. "), key->name, excerpt);
    return FALSE;
}
