#include "stack.h"

/* GIMP remembers that layer, but tells it only by making it active again. */
gint32 stack_get_current_layer(gint32 image)
{
    const gint32 channel = gimp_image_get_active_channel(image);

    if (channel != NO_ID)
        gimp_image_unset_active_channel(image);

    const gint32 layer = gimp_image_get_active_layer(image);
    if (channel != NO_ID)
        gimp_image_set_active_channel(image, channel);
    return layer;
}

GArray *stack_list_layers(gint32 image)
{
    GArray *layers = g_array_new(FALSE, FALSE, sizeof(gint32));
    gint n = 0;
    g_autofree gint32 *top = gimp_image_get_layers(image, &n);

    g_array_append_vals(layers, top, (guint)n);
    for (guint i = 0; i < layers->len; i++) {
        const gint32 layer = g_array_index(layers, gint32, i);
        g_autofree gint32 *children =
            gimp_item_is_group(layer) ? gimp_item_get_children(layer, &n) : NULL;

        g_array_append_vals(layers, children, children ? (guint)n : 0);
    }
    return layers;
}

gboolean stack_has_layer(gint32 image, gint32 layer)
{
    return gimp_item_is_valid(layer) && gimp_item_get_image(layer) == image &&
           gimp_image_get_item_position(image, layer) >= 0;
}
