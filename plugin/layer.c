#include "layer.h"

#include "catalog/settings.h"
#include "drawable.h"
#include "parasite.h"
#include "shadow.h"
#include "stack.h"
#include "trap.h"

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

static gboolean mask_by_selection(gint32 image, gint32 layer, GError **error)
{
    return gimp_selection_is_empty(image) ||
           (gimp_layer_add_mask(layer, gimp_layer_create_mask(layer, GIMP_ADD_SELECTION_MASK)) &&
            gimp_layer_set_edit_mask(layer, FALSE)) ||
           plugin_fail_from_gimp(error);
}

static gint32 new_layer(gint32 image, const Design *design, gint width, gint height, GError **error)
{
    const gint32 layer = gimp_layer_new(
        image, _(fractal_recipe_get_type(design->recipe)->choice.label), width, height,
        type_with_alpha(image), 100, gimp_image_get_default_new_layer_mode(image));

    if (layer == NO_ID)
        plugin_fail_from_gimp(error);
    return layer;
}

static void discard(gint32 image, gint32 layer)
{
    if (layer != NO_ID && gimp_image_is_valid(image))
        gimp_item_delete(layer);
}

static gint32 make_of_size(Painter *painter, gint32 image, const Design *design, gint width,
                           gint height, GError **error)
{
    const gint32 layer = new_layer(image, design, width, height, error);
    g_autoptr(Digest) digest =
        layer != NO_ID ? drawable_paint(painter, layer, design, error) : NULL;

    if (digest && parasite_save(layer, design, digest, error))
        return layer;
    discard(image, layer);
    return NO_ID;
}

gint32 layer_make(Painter *painter, gint32 image, const Design *design, GError **error)
{
    const gint32 layer = make_of_size(painter, image, design, gimp_image_width(image),
                                      gimp_image_height(image), error);

    if (layer == NO_ID || mask_by_selection(image, layer, error))
        return layer;
    discard(image, layer);
    return NO_ID;
}

/* With NO_ID for the other, at the top. */
static gboolean insert_above(gint32 image, gint32 layer, gint32 other, GError **error)
{
    const gint32 parent = other != NO_ID ? gimp_item_get_parent(other) : NO_ID;
    const gint position = other != NO_ID ? gimp_image_get_item_position(image, other) : 0;

    return gimp_image_insert_layer(image, layer, parent, position) || plugin_fail_from_gimp(error);
}

void layer_set_blend(gint32 layer, const Blend *blend)
{
    if (blend && (gint)gimp_layer_get_mode(layer) != blend->mode)
        gimp_layer_set_mode(layer, blend->mode);
    if (blend && gimp_layer_get_opacity(layer) != blend->opacity)
        gimp_layer_set_opacity(layer, blend->opacity);
}

gint32 layer_add_blank(gint32 image, gint32 below)
{
    const gint32 layer =
        gimp_layer_new(image, "", gimp_image_width(image), gimp_image_height(image),
                       type_with_alpha(image), 100, GIMP_LAYER_MODE_NORMAL);

    mask_by_selection(image, layer, NULL);
    insert_above(image, layer, below, NULL);
    return layer;
}

gboolean layer_add(gint32 image, const Design *design, const Blend *blend, gint32 *layer,
                   GError **error)
{
    g_auto(Design) whole = design_copy(design);
    g_autoptr(Painter) painter =
        layer_check_image(image, error) && trap_resolve(whole.recipe, image, error)
            ? painter_new(1, error)
            : NULL;

    *layer = painter ? layer_make(painter, image, &whole, error) : NO_ID;
    if (*layer == NO_ID)
        return FALSE;
    layer_set_blend(*layer, blend);
    gimp_image_undo_group_start(image);
    const gboolean inserted = insert_above(image, *layer, stack_get_current_layer(image), error);
    gimp_image_undo_group_end(image);
    return inserted;
}

/* Does nothing unless there is a mask, and it fits. */
static void copy_mask(gint32 from, gint32 to)
{
    const gint32 mask = gimp_layer_get_mask(from);

    if (mask == NO_ID || gimp_drawable_width(mask) != gimp_drawable_width(to) ||
        gimp_drawable_height(mask) != gimp_drawable_height(to))
        return;

    const gint32 copy = gimp_layer_create_mask(to, GIMP_ADD_WHITE_MASK);
    drawable_copy(mask, copy, FALSE);
    gimp_layer_add_mask(to, copy);
    gimp_layer_set_edit_mask(to, FALSE);
    gimp_layer_set_apply_mask(to, gimp_layer_get_apply_mask(from));
}

gboolean layer_add_in_place_of(gint32 image, gint32 old, const FractalRect *place,
                               const Design *design, const Blend *blend, gint32 *layer,
                               GError **error)
{
    g_autoptr(Painter) painter = painter_new(1, error);

    *layer =
        painter ? make_of_size(painter, image, design, place->width, place->height, error) : NO_ID;
    if (*layer == NO_ID)
        return FALSE;

    const gboolean is_there = stack_has_layer(image, old);
    gint x = place->x, y = place->y;
    if (is_there)
        gimp_drawable_offsets(old, &x, &y);
    gimp_layer_set_offsets(*layer, x, y);
    if (is_there)
        copy_mask(old, *layer);
    layer_set_blend(*layer, blend);
    return insert_above(image, *layer, is_there ? old : stack_get_current_layer(image), error);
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
    if (!layer_add(*image, design, NULL, layer, error)) {
        gimp_image_delete(*image);
        return FALSE;
    }
    gimp_image_undo_enable(*image);
    return TRUE;
}

static gboolean has_fingerprint(gint32 layer, GBytes *fingerprint)
{
    g_autoptr(GBytes) own = NULL;

    parasite_check_pixels(layer, &own);
    return g_bytes_equal(own, fingerprint);
}

static gboolean check_update(const Update *update, GError **error)
{
    const gint32 image = update->image, layer = update->layer;
    g_autofree gchar *name = gimp_item_get_name(layer);

    if (!stack_has_layer(image, layer)) {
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
    if (!update->fingerprint || has_fingerprint(layer, update->fingerprint))
        return TRUE;
    g_set_error(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                _("Layer '%s' was changed after the dialog opened"), name);
    return FALSE;
}

/* GIMP tells layers of one name apart by a number after it. */
static gboolean is_named(const gchar *name, const gchar *label)
{
    return g_str_has_prefix(name, label) &&
           g_regex_match_simple("^( #[0-9]+)?$", name + strlen(label), 0, 0);
}

/* A name that the user gave stays. */
static void rename_for(gint32 layer, const Design *design)
{
    g_autoptr(FractalRecipe) old = parasite_load_recipe(layer, NULL);
    g_autofree gchar *name = gimp_item_get_name(layer);
    const gchar *before = old ? fractal_recipe_get_type(old)->choice.label : NULL;
    const gchar *after = fractal_recipe_get_type(design->recipe)->choice.label;

    if (before && before != after && (is_named(name, before) || is_named(name, _(before))))
        gimp_item_set_name(layer, _(after));
}

/* The picture is in the layer's shadow, or else in a spare layer. GIMP goes on taking the user's
 * edits during a render, so the layer is checked again. */
static gboolean commit(const Update *update, gint32 spare, const Digest *digest, GError **error)
{
    const gint32 image = update->image, layer = update->layer;
    const Design *design = update->design;

    if (!check_update(update, error)) {
        gimp_drawable_free_shadow(layer);
        return FALSE;
    }
    gimp_image_undo_group_start(image);
    rename_for(layer, design);
    layer_set_blend(layer, update->blend);
    if (spare != NO_ID) {
        if (!digest_is_opaque(digest))
            gimp_layer_add_alpha(layer);
        drawable_copy(spare, layer, TRUE);
    }

    const gboolean updated =
        shadow_take(image, layer, error) && parasite_save(layer, design, digest, error);
    gimp_image_undo_group_end(image);
    return updated;
}

/* Only the finished picture shows whether the layer needs alpha, and its shadow has none. */
static gboolean update_without_alpha(Painter *painter, const Update *update, GError **error)
{
    const gint32 image = update->image, layer = update->layer;
    const Design *design = update->design;
    const gint width = gimp_drawable_width(layer), height = gimp_drawable_height(layer);
    const gint32 spare = new_layer(image, design, width, height, error);
    g_autoptr(Digest) digest =
        spare != NO_ID ? drawable_paint(painter, spare, design, error) : NULL;
    const gboolean is_same = digest && gimp_item_is_valid(layer) &&
                             gimp_drawable_width(layer) == width &&
                             gimp_drawable_height(layer) == height;
    const gboolean updated = is_same && commit(update, spare, digest, error);

    if (digest && !is_same)
        drawable_fail_closed(error);
    discard(image, spare);
    return updated;
}

gboolean layer_update(const Update *update, GError **error)
{
    if (!layer_check_image(update->image, error) || !check_update(update, error))
        return FALSE;

    g_autoptr(Painter) painter = painter_new(1, error);
    if (!painter)
        return FALSE;
    if (!gimp_drawable_has_alpha(update->layer))
        return update_without_alpha(painter, update, error);

    g_autoptr(Digest) digest = drawable_paint_shadow(painter, update->layer, update->design, error);
    return digest && commit(update, NO_ID, digest, error);
}
