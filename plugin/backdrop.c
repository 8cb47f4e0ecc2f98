#include "backdrop.h"

#include "drawable.h"
#include "layer.h"
#include "stack.h"

void backdrop_clear(Backdrop *backdrop)
{
    if (backdrop->copy != NO_ID)
        gimp_image_delete(backdrop->copy);
    backdrop->copy = NO_ID;
}

static gint32 *list_layers(gint32 image, gint32 group, gint *n)
{
    return group == NO_ID ? gimp_image_get_layers(image, n) : gimp_item_get_children(group, n);
}

/* The layer that is updated, or else the one that the new layer goes above; or NO_ID. */
static gint32 find_anchor(const Backdrop *backdrop, const Placing *placing)
{
    const gint32 active = gimp_image_get_active_layer(backdrop->image);

    if (!placing->is_update && active != NO_ID)
        return active;
    return stack_has_layer(backdrop->image, backdrop->layer) ? backdrop->layer : NO_ID;
}

gboolean backdrop_shows(Backdrop *backdrop, const Placing *placing, gboolean is_opaque)
{
    const gint32 image = backdrop->image;
    const gint mode = placing->blend.mode;

    if (!gimp_image_is_valid(image))
        return FALSE;

    const gint32 near = find_anchor(backdrop, placing);
    if (placing->is_update && near == NO_ID)
        return FALSE;
    return !is_opaque || placing->blend.opacity < 100 ||
           (mode != GIMP_LAYER_MODE_NORMAL && mode != GIMP_LAYER_MODE_NORMAL_LEGACY) ||
           gimp_image_base_type(image) != GIMP_RGB ||
           (placing->is_update ? gimp_layer_get_mask(near) != NO_ID
                               : !gimp_selection_is_empty(image)) ||
           (near != NO_ID &&
            (gimp_item_get_parent(near) != NO_ID || gimp_image_get_item_position(image, near) > 0));
}

/* The layer that stands in the same place in the copy. */
static gint32 find_twin(const Backdrop *backdrop, gint32 layer)
{
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(gint));
    gint32 twin = NO_ID;

    for (gint32 item = layer; item != NO_ID; item = gimp_item_get_parent(item)) {
        const gint position = gimp_image_get_item_position(backdrop->image, item);

        g_array_prepend_val(positions, position);
    }
    for (guint i = 0; i < positions->len; i++) {
        gint n = 0;
        g_autofree gint32 *layers = list_layers(backdrop->copy, twin, &n);

        twin = layers[g_array_index(positions, gint, i)];
    }
    return twin;
}

/* The canvas becomes the layer's own rectangle, as the preview is. */
static void take_over_layer(gint32 copy, gint32 layer)
{
    gint x = 0, y = 0;

    for (gint32 item = layer; item != NO_ID; item = gimp_item_get_parent(item))
        gimp_item_set_visible(item, TRUE);
    if (gimp_layer_get_mask(layer) != NO_ID)
        gimp_layer_set_show_mask(layer, FALSE);
    gimp_drawable_offsets(layer, &x, &y);
    gimp_image_resize(copy, gimp_drawable_width(layer), gimp_drawable_height(layer), -x, -y);
    gimp_layer_add_alpha(layer);
}

/* Channels are no part of the picture, but a visible one would tint it. */
static void remove_channels(gint32 copy)
{
    gint n = 0;
    g_autofree gint32 *channels = gimp_image_get_channels(copy, &n);

    for (gint i = 0; i < n; i++)
        gimp_image_remove_channel(copy, channels[i]);
    for (GimpChannelType c = GIMP_CHANNEL_RED; c <= GIMP_CHANNEL_ALPHA; c++)
        gimp_image_set_component_visible(copy, c, TRUE);
}

/* Scaling would enlarge all of each layer, however little of it is on the canvas. A crop spares
 * layers that are locked. */
static void crop_layers(gint32 copy)
{
    g_autoptr(GArray) layers = stack_list_layers(copy);

    for (guint i = 0; i < layers->len; i++) {
        gimp_item_set_lock_content(g_array_index(layers, gint32, i), FALSE);
        gimp_item_set_lock_position(g_array_index(layers, gint32, i), FALSE);
    }
    gimp_image_crop(copy, gimp_image_width(copy), gimp_image_height(copy), 0, 0);
}

static void make_copy(Backdrop *backdrop, const Placing *placing)
{
    backdrop_clear(backdrop);

    const gint32 copy = backdrop->copy = gimp_image_duplicate(backdrop->image);
    const gint32 twin = find_twin(backdrop, find_anchor(backdrop, placing));

    backdrop->made_for = *placing;
    gimp_image_undo_disable(copy);
    remove_channels(copy);
    if (placing->is_update)
        take_over_layer(copy, twin);
    /* Cropping and scaling may remove the twin, so a new layer takes its place first. */
    backdrop->stand_in = placing->is_update ? twin : layer_add_blank(copy, twin);
    crop_layers(copy);
    gimp_context_push();
    gimp_context_set_interpolation(GIMP_INTERPOLATION_LINEAR);
    gimp_image_scale(copy, placing->width, placing->height);
    gimp_context_pop();
}

gboolean backdrop_blend(Backdrop *backdrop, const Placing *placing, guint8 *rgba)
{
    const Placing *had = &backdrop->made_for;

    if (backdrop->copy == NO_ID || had->is_update != placing->is_update ||
        had->width != placing->width || had->height != placing->height)
        make_copy(backdrop, placing);
    if (gimp_drawable_width(backdrop->stand_in) != placing->width ||
        gimp_drawable_height(backdrop->stand_in) != placing->height)
        return FALSE;
    layer_set_blend(backdrop->stand_in, &placing->blend);
    drawable_write(backdrop->stand_in, rgba);
    drawable_read_visible(backdrop->copy, rgba);
    return TRUE;
}
