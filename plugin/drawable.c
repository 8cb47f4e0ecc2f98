/* Pixels go through libgimp's tiles, although GeglBuffer has superseded them. gegl_init() alone
 * loads hundreds of operations and takes longer than most renders, and a GeglBuffer would only copy
 * our tiles once more on their way to the same place. */
#define GIMP_DISABLE_DEPRECATION_WARNINGS

#include "drawable.h"

typedef struct {
    gint32 image;
    GimpDrawable *drawable;
    gboolean shadow;
    const Babl *conversion; /* NULL if the core makes the layer's own format */
} Target;

/* The core's format that is the layer's own, or else the one that loses nothing on the way. */
static FractalPixelFormat choose_format(gint32 layer)
{
    const GimpPrecision precision = gimp_image_get_precision(gimp_item_get_image(layer));
    const guint gray = gimp_drawable_is_gray(layer) ? FRACTAL_PIXELS_GRAY : 0;

    switch (precision) {
    case GIMP_PRECISION_U8_GAMMA:
        return gray | FRACTAL_PIXELS_U8;
    case GIMP_PRECISION_U8_LINEAR:
        return gray | FRACTAL_PIXELS_U8 | FRACTAL_PIXELS_LINEAR;
    case GIMP_PRECISION_U16_GAMMA:
        return gray | FRACTAL_PIXELS_U16;
    case GIMP_PRECISION_U16_LINEAR:
        return gray | FRACTAL_PIXELS_U16 | FRACTAL_PIXELS_LINEAR;
    case GIMP_PRECISION_U32_GAMMA:
    case GIMP_PRECISION_HALF_GAMMA:
    case GIMP_PRECISION_FLOAT_GAMMA:
    case GIMP_PRECISION_DOUBLE_GAMMA:
        return gray | FRACTAL_PIXELS_FLOAT;
    default:
        return gray | FRACTAL_PIXELS_FLOAT | FRACTAL_PIXELS_LINEAR;
    }
}

static const Babl *to_babl(FractalPixelFormat format)
{
    static const gchar *const models[2][2] = {{"R'G'B'A", "RGBA"}, {"Y'A", "YA"}};
    static const gchar *const types[] = {"u8", "u16", "float"};
    g_autofree gchar *name = g_strconcat(
        models[(format & FRACTAL_PIXELS_GRAY) != 0][(format & FRACTAL_PIXELS_LINEAR) != 0], " ",
        types[format & (FRACTAL_PIXELS_U16 | FRACTAL_PIXELS_FLOAT)], NULL);

    return babl_format(name);
}

static const Babl *find_conversion(gint32 layer, FractalPixelFormat format)
{
    /* The commonest case is spared the time that babl takes to start. */
    if (format == FRACTAL_PIXELS_U8 && gimp_drawable_type(layer) == GIMP_RGBA_IMAGE)
        return NULL;
    babl_init();

    const Babl *ours = to_babl(format), *theirs = gimp_drawable_get_format(layer);
    return ours == theirs ? NULL : babl_fish(ours, theirs);
}

static gboolean write_tile(const FractalRect *rect, gconstpointer pixels, gpointer data,
                           GError **error)
{
    const Target *target = data;
    const glong n = (glong)rect->width * rect->height;

    /* GIMP ends a plug-in that writes to a layer which has gone. */
    if (!gimp_image_is_valid(target->image) || !gimp_item_is_valid(target->drawable->drawable_id)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CLOSED,
                            _("The image or the layer was closed during the render"));
        return FALSE;
    }

    GimpTile *tile = gimp_drawable_get_tile2(target->drawable, target->shadow, rect->x, rect->y);
    gimp_tile_ref_zero(tile);
    if (target->conversion)
        babl_process(target->conversion, pixels, tile->data, n);
    else
        memcpy(tile->data, pixels, (gsize)n * tile->bpp);
    gimp_tile_unref(tile, TRUE);
    return TRUE;
}

gboolean drawable_paint(FractalEngine *engine, gint32 layer, gboolean shadow, const Design *design,
                        GError **error)
{
    g_assert(gimp_tile_width() == FRACTAL_TILE_SIDE && gimp_tile_height() == FRACTAL_TILE_SIDE);

    const FractalPixelFormat format = choose_format(layer);
    Target target = {gimp_item_get_image(layer), gimp_drawable_get(layer), shadow,
                     find_conversion(layer, format)};
    const FractalPicture picture = {design->recipe, design->palette, (gint)target.drawable->width,
                                    (gint)target.drawable->height};
    const gboolean painted =
        fractal_render(engine, &picture, format, write_tile, &target, NULL, error);

    gimp_drawable_detach(target.drawable);
    return painted;
}

/* What stands between a shadow and its layer. */
typedef struct {
    gint32 selection; /* a channel that holds it */
    gint32 active;    /* the drawable, which adding that channel changes */
    gboolean alpha_locked;
    guint inactive_components;
} Guards;

static Guards lift_guards(gint32 image, gint32 layer)
{
    Guards guards = {.selection = NO_ID, .alpha_locked = gimp_layer_get_lock_alpha(layer)};

    if (!gimp_selection_is_empty(image)) {
        guards.active = gimp_image_get_active_drawable(image);
        guards.selection = gimp_selection_save(image);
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

static void reactivate(gint32 image, gint32 drawable)
{
    if (drawable == NO_ID)
        return;
    if (gimp_item_is_layer_mask(drawable))
        gimp_image_set_active_layer(image, gimp_layer_from_mask(drawable));
    else if (gimp_item_is_layer(drawable))
        gimp_image_set_active_layer(image, drawable);
    else
        gimp_image_set_active_channel(image, drawable);
}

static void restore_guards(gint32 image, gint32 layer, const Guards *guards)
{
    for (GimpChannelType c = GIMP_CHANNEL_RED; c <= GIMP_CHANNEL_ALPHA; c++)
        if (guards->inactive_components & 1U << c)
            gimp_image_set_component_active(image, c, FALSE);
    if (guards->alpha_locked)
        gimp_layer_set_lock_alpha(layer, TRUE);
    if (guards->selection != NO_ID) {
        gimp_context_push();
        gimp_context_set_feather(FALSE);
        gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, guards->selection);
        gimp_context_pop();
        gimp_image_remove_channel(image, guards->selection);
        reactivate(image, guards->active);
    }
}

gboolean drawable_take_shadow(gint32 image, gint32 layer, GError **error)
{
    const Guards guards = lift_guards(image, layer);
    const gboolean merged = gimp_drawable_merge_shadow(layer, TRUE) || plugin_fail_from_gimp(error);

    restore_guards(image, layer, &guards);
    gimp_drawable_free_shadow(layer);
    gimp_drawable_update(layer, 0, 0, gimp_drawable_width(layer), gimp_drawable_height(layer));
    return merged;
}
