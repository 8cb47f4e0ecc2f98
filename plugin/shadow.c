#include "shadow.h"

/* What stands between a shadow and its layer. */
typedef struct {
    /* A copy of it. Were that added to the image, undoing its removal would activate a channel. */
    gint32 selection;
    gboolean alpha_locked;
    guint inactive_components;
} Guards;

static Guards lift_guards(gint32 image, gint32 layer)
{
    Guards guards = {.selection = NO_ID, .alpha_locked = gimp_layer_get_lock_alpha(layer)};

    if (!gimp_selection_is_empty(image)) {
        guards.selection = gimp_channel_copy(gimp_image_get_selection(image));
        gimp_selection_none(image);
    }
    if (guards.alpha_locked)
        gimp_layer_set_lock_alpha(layer, FALSE);
    /* For a component that the image lacks, both calls fail and nothing comes of it. */
    for (GimpChannelType c = GIMP_CHANNEL_RED; c <= GIMP_CHANNEL_ALPHA; c++)
        if (!gimp_image_get_component_active(image, c) &&
            gimp_image_set_component_active(image, c, TRUE))
            guards.inactive_components |= 1U << c;
    return guards;
}

static void restore_guards(gint32 image, gint32 layer, const Guards *guards)
{
    for (GimpChannelType c = GIMP_CHANNEL_RED; c <= GIMP_CHANNEL_ALPHA; c++)
        if (guards->inactive_components & 1U << c)
            gimp_image_set_component_active(image, c, FALSE);
    if (guards->alpha_locked)
        gimp_layer_set_lock_alpha(layer, TRUE);
    if (guards->selection != NO_ID) {
        gimp_channel_combine_masks(gimp_image_get_selection(image), guards->selection,
                                   GIMP_CHANNEL_OP_ADD, 0, 0);
        gimp_item_delete(guards->selection);
    }
}

gboolean shadow_take(gint32 image, gint32 layer, GError **error)
{
    const Guards guards = lift_guards(image, layer);
    const gboolean merged = gimp_drawable_merge_shadow(layer, TRUE) || plugin_fail_from_gimp(error);

    restore_guards(image, layer, &guards);
    gimp_drawable_free_shadow(layer);
    gimp_drawable_update(layer, 0, 0, gimp_drawable_width(layer), gimp_drawable_height(layer));
    return merged;
}
