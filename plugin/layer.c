#include "layer.h"

#include "drawable.h"
#include "engine.h"
#include "parasite.h"

gboolean layer_check_image(gint32 image, GError **error)
{
    if (gimp_image_is_valid(image))
        return TRUE;
    g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID, _("There is no image %d"), image);
    return FALSE;
}

static GimpImageType type_with_alpha(gint32 image)
{
    switch (gimp_image_base_type(image)) {
    case GIMP_GRAY:
        return GIMP_GRAYA_IMAGE;
    case GIMP_INDEXED:
        return GIMP_INDEXEDA_IMAGE;
    default:
        return GIMP_RGBA_IMAGE;
    }
}

static const gchar *name_for(const FractalRecipe *recipe)
{
    const guint type = (guint)fractal_recipe_get_number(recipe, "fractal");

    return _(fractal_key_nth_choice(fractal_key_find("fractal"), type)->label);
}

static gboolean mask_by_selection(gint32 image, gint32 layer, GError **error)
{
    return gimp_selection_is_empty(image) ||
           (gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_SELECTION_MASK)) &&
            gimp_layer_set_edit_mask(layer, FALSE)) ||
           plugin_fail_from_gimp(error);
}

gint32 layer_make(FractalEngine *engine, gint32 image, const Design *design, GError **error)
{
    const gint32 layer = gimp_layer_new(image, name_for(design->recipe), gimp_image_width(image),
                                        gimp_image_height(image), type_with_alpha(image), 100,
                                        gimp_image_get_default_new_layer_mode(image));

    if (layer == NO_ID) {
        plugin_fail_from_gimp(error);
        return NO_ID;
    }
    if (drawable_paint(engine, layer, FALSE, design, error) &&
        parasite_save(layer, design, error) && mask_by_selection(image, layer, error))
        return layer;
    if (gimp_image_is_valid(image))
        gimp_item_delete(layer);
    return NO_ID;
}

static gboolean insert_above_active(gint32 image, gint32 layer, GError **error)
{
    const gint32 active = gimp_image_get_active_layer(image);
    const gint32 parent = active != NO_ID ? gimp_item_get_parent(active) : NO_ID;
    const gint position = active != NO_ID ? gimp_image_get_item_position(image, active) : 0;

    return gimp_image_insert_layer(image, layer, parent, position) || plugin_fail_from_gimp(error);
}

gboolean layer_add(gint32 image, const Design *design, gint32 *layer, GError **error)
{
    g_autoptr(FractalEngine) engine = layer_check_image(image, error) ? engine_start(error) : NULL;

    *layer = engine ? layer_make(engine, image, design, error) : NO_ID;
    if (*layer == NO_ID)
        return FALSE;
    gimp_image_undo_group_start(image);
    const gboolean inserted = insert_above_active(image, *layer, error);
    gimp_image_undo_group_end(image);
    return inserted;
}

gboolean layer_add_to_new_image(gint width, gint height, const Design *design, gint32 *image,
                                gint32 *layer, GError **error)
{
    if (!fractal_check_size(width, height, error))
        return FALSE;
    *image = gimp_image_new(width, height, GIMP_RGB);
    if (*image == NO_ID)
        return plugin_fail_from_gimp(error);
    gimp_image_undo_disable(*image);
    if (!layer_add(*image, design, layer, error)) {
        gimp_image_delete(*image);
        return FALSE;
    }
    gimp_image_undo_enable(*image);
    return TRUE;
}

static gboolean check_updatable(gint32 image, gint32 layer, GError **error)
{
    g_autofree gchar *name = gimp_item_get_name(layer);

    if (gimp_item_get_image(layer) != image || gimp_image_get_item_position(image, layer) < 0) {
        g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID, _("Layer '%s' is not in image %d"),
                    name, image);
        return FALSE;
    }
    for (gint32 item = layer; item != NO_ID; item = gimp_item_get_parent(item)) {
        if (gimp_item_get_lock_content(item)) {
            g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                        _("The pixels of layer '%s' are locked"), name);
            return FALSE;
        }
    }
    return TRUE;
}

gboolean layer_update(gint32 image, gint32 layer, const Design *design, GError **error)
{
    if (!layer_check_image(image, error) || !check_updatable(image, layer, error))
        return FALSE;

    g_autoptr(FractalEngine) engine = engine_start(error);
    if (!engine || !drawable_paint(engine, layer, TRUE, design, error))
        return FALSE;
    gimp_image_undo_group_start(image);
    const gboolean updated =
        drawable_take_shadow(image, layer, error) && parasite_save(layer, design, error);
    gimp_image_undo_group_end(image);
    return updated;
}
