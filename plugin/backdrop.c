#include "backdrop.h"

#include "drawable.h"
#include "layer.h"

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

static gboolean is_there(const Backdrop *backdrop, const Placing *placing)
{
    return gimp_image_is_valid(backdrop->image) &&
           (!placing->is_update ||
            (gimp_item_is_valid(backdrop->layer) &&
             gimp_image_get_item_position(backdrop->image, backdrop->layer) >= 0));
}

gboolean backdrop_shows(Backdrop *backdrop, const Placing *placing, gboolean is_opaque)
{
    const gint32 image = backdrop->image;
    const gint mode = placing->blend.mode;

    if (!is_there(backdrop, placing))
        return FALSE;

    const gint32 near = placing->is_update ? backdrop->layer : gimp_image_get_active_layer(image);
    return !is_opaque || placing->blend.opacity < 100 ||
           (mode != GIMP_LAYER_MODE_NORMAL && mode != GIMP_LAYER_MODE_NORMAL_LEGACY) ||
           gimp_image_base_type(image) != GIMP_RGB ||
           (placing->is_update ? gimp_layer_get_mask(near) != NO_ID
                               : !gimp_selection_is_empty(image)) ||
           (near != NO_ID &&
            (gimp_item_get_parent(near) != NO_ID || gimp_image_get_item_position(image, near) > 0));
}

/* The layer that stands in the same place in the copy. */
static gint32 find_twin(const Backdrop *backdrop)
{
    g_autoptr(GArray) positions = g_array_new(FALSE, FALSE, sizeof(gint));
    gint32 twin = NO_ID;

    for (gint32 item = backdrop->layer; item != NO_ID; item = gimp_item_get_parent(item)) {
        const gint position = gimp_image_get_item_position(backdrop->image, item);

        g_array_prepend_val(positions, position);
    }
    for (guint i = 0; i < positions->len; i++) {
        gint n = 0;
        g_autofree gint32 *layers = list_layers(backdrop->copy, twin, &n);

        twin = layers[g_array_index(positions, gint, i)];
        gimp_item_set_lock_content(twin, FALSE);
        gimp_item_set_visible(twin, TRUE);
    }
    return twin;
}

/* The canvas becomes the layer's own rectangle, as the preview is. */
static void take_over_layer(Backdrop *backdrop)
{
    const gint32 layer = backdrop->stand_in = find_twin(backdrop);
    gint x = 0, y = 0;

    gimp_drawable_offsets(layer, &x, &y);
    gimp_image_resize(backdrop->copy, gimp_drawable_width(layer), gimp_drawable_height(layer), -x,
                      -y);
    gimp_layer_add_alpha(layer);
}

static void make_copy(Backdrop *backdrop, const Placing *placing)
{
    backdrop_clear(backdrop);
    backdrop->copy = gimp_image_duplicate(backdrop->image);
    backdrop->made_for = *placing;
    gimp_image_undo_disable(backdrop->copy);
    if (placing->is_update)
        take_over_layer(backdrop);
    gimp_context_push();
    gimp_context_set_interpolation(GIMP_INTERPOLATION_LINEAR);
    gimp_image_scale(backdrop->copy, placing->width, placing->height);
    gimp_context_pop();
    if (!placing->is_update)
        backdrop->stand_in = layer_add_blank(backdrop->copy);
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
