/* Pixels go through libgimp's tiles, although GeglBuffer has superseded them. gegl_init() alone
 * loads hundreds of operations and takes longer than most renders, and a GeglBuffer would only copy
 * our tiles once more on their way to the same place. */
#define GIMP_DISABLE_DEPRECATION_WARNINGS

#include "drawable.h"

#define TILE_AREA ((gsize)FRACTAL_TILE_SIDE * FRACTAL_TILE_SIDE)

typedef struct {
    gint32 image;
    GimpDrawable *drawable;
    gboolean shadow;
    Digest *digest; /* may be NULL */
    /* Each of these three is NULL if it has nothing to do. */
    GimpColorTransform *transform; /* to the image's profile */
    const Babl *conversion;        /* to the layer's format */
    const Babl *to_rgba;           /* from that, for the digest */
    const Babl *ours, *theirs;
    guint8 *spare;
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

/* NULL if the two are the same. */
static const Babl *find_fish(const Babl *from, const Babl *to)
{
    return from == to ? NULL : babl_fish(from, to);
}

/* The commonest case is spared the time that babl takes to start. */
static gboolean is_plain(gint32 layer)
{
    return gimp_drawable_type(layer) == GIMP_RGBA_IMAGE &&
           choose_format(layer) == FRACTAL_PIXELS_U8;
}

static const Babl *get_format(gint32 layer)
{
    babl_init();
    return gimp_drawable_get_format(layer);
}

static const Babl *find_fish_to_rgba(gint32 layer)
{
    const Babl *format = is_plain(layer) ? NULL : get_format(layer);

    return format ? find_fish(format, to_babl(FRACTAL_PIXELS_U8)) : NULL;
}

/* From sRGB to the image's profile, as GIMP's Fill does it; NULL if the image has none. */
static GimpColorTransform *new_transform(gint32 layer, FractalPixelFormat format)
{
    GimpColorProfile *theirs = gimp_image_get_color_profile(gimp_item_get_image(layer));

    if (!theirs)
        return NULL;

    const Babl *to = get_format(layer);
    GimpColorProfile *ours = gimp_color_profile_new_rgb_srgb();
    GimpColorTransform *transform = gimp_color_transform_new(
        ours, to_babl(format), theirs, gimp_drawable_is_indexed(layer) ? to_babl(format) : to,
        GIMP_COLOR_RENDERING_INTENT_PERCEPTUAL,
        GIMP_COLOR_TRANSFORM_FLAGS_NOOPTIMIZE |
            GIMP_COLOR_TRANSFORM_FLAGS_BLACK_POINT_COMPENSATION);

    g_object_unref(ours);
    g_object_unref(theirs);
    return transform;
}

static void convert(const Target *target, gconstpointer pixels, gpointer to, gsize n)
{
    if (target->transform) {
        /* A color map is reached in two steps. */
        gpointer result = target->conversion ? target->spare : to;

        gimp_color_transform_process_pixels(target->transform, target->ours, pixels,
                                            target->conversion ? target->ours : target->theirs,
                                            result, n);
        pixels = result;
    }
    if (target->conversion)
        babl_process(target->conversion, pixels, to, (glong)n);
    else if (!target->transform)
        memcpy(to, pixels, n * target->drawable->bpp);
}

static void put_tile(const Target *target, const FractalRect *rect, gconstpointer pixels)
{
    const gsize n = (gsize)rect->width * (gsize)rect->height;
    GimpTile *tile = gimp_drawable_get_tile2(target->drawable, target->shadow, rect->x, rect->y);

    gimp_tile_ref_zero(tile);
    convert(target, pixels, tile->data, n);
    if (target->digest && target->to_rgba)
        babl_process(target->to_rgba, tile->data, target->spare, (glong)n);
    if (target->digest)
        digest_add(target->digest, rect, tile->data, tile->bpp,
                   target->to_rgba ? target->spare : tile->data);
    gimp_tile_unref(tile, TRUE);
}

gboolean drawable_fail_closed(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CLOSED,
                        _("The image or the layer was closed during the render"));
    return FALSE;
}

/* GIMP ends a plug-in that writes to a layer which has gone. */
static gboolean check_alive(gint32 image, gint32 layer, GError **error)
{
    return (gimp_image_is_valid(image) && gimp_item_is_valid(layer)) || drawable_fail_closed(error);
}

static gboolean write_tile(const FractalRect *rect, gconstpointer pixels, gpointer data,
                           GError **error)
{
    const Target *target = data;

    if (!check_alive(target->image, target->drawable->drawable_id, error))
        return FALSE;
    put_tile(target, rect, pixels);
    return TRUE;
}

/* Returns the format that the pixels are to come in: the first, or for a profile the second. */
static FractalPixelFormat plan_conversion(Target *target, gint32 layer, FractalPixelFormat own,
                                          FractalPixelFormat srgb)
{
    target->transform = new_transform(layer, srgb);
    target->to_rgba = find_fish_to_rgba(layer);
    if (!target->transform && is_plain(layer))
        return own;
    target->theirs = get_format(layer);
    target->ours = to_babl(target->transform ? srgb : own);
    if (!target->transform || gimp_drawable_is_indexed(layer))
        target->conversion = find_fish(target->ours, target->theirs);
    return target->transform ? srgb : own;
}

static Digest *paint(Painter *painter, gint32 layer, gboolean shadow, const Design *design,
                     GError **error)
{
    g_assert(gimp_tile_width() == FRACTAL_TILE_SIDE && gimp_tile_height() == FRACTAL_TILE_SIDE);

    const gint32 image = gimp_item_get_image(layer);
    const FractalPicture picture = {design->recipe, design->palette, gimp_drawable_width(layer),
                                    gimp_drawable_height(layer)};
    g_autoptr(FractalPreparedPicture) prepared = painter_prepare(painter, &picture, error);

    if (!prepared || !check_alive(image, layer, error))
        return NULL;

    g_autoptr(Digest) digest = digest_new(picture.width, picture.height);
    g_autofree guint8 *spare = g_malloc(TILE_AREA * 4 * sizeof(gfloat));
    Target target = {image, gimp_drawable_get(layer), shadow, digest, .spare = spare};
    const FractalPixelFormat own = choose_format(layer);
    /* Dither is made in 8 bits, and outlasts the conversion. */
    const gboolean dithers = fractal_recipe_get_number(design->recipe, "dither") > 0 &&
                             !(own & (FRACTAL_PIXELS_U16 | FRACTAL_PIXELS_FLOAT));
    const FractalPixelFormat format =
        plan_conversion(&target, layer, own, dithers ? FRACTAL_PIXELS_U8 : FRACTAL_PIXELS_FLOAT);
    const gboolean painted = fractal_render_prepared(painter->engine, prepared, NULL, format,
                                                     write_tile, &target, NULL, error);

    gimp_drawable_detach(target.drawable);
    g_clear_object(&target.transform);
    return painted ? g_steal_pointer(&digest) : NULL;
}

Digest *drawable_paint(Painter *painter, gint32 layer, const Design *design, GError **error)
{
    return paint(painter, layer, FALSE, design, error);
}

Digest *drawable_paint_shadow(Painter *painter, gint32 layer, const Design *design, GError **error)
{
    return paint(painter, layer, TRUE, design, error);
}

void drawable_write(gint32 layer, const guint8 *rgba)
{
    const gint width = gimp_drawable_width(layer), height = gimp_drawable_height(layer);
    g_autofree guint8 *spare = g_malloc(TILE_AREA * 4), *packed = g_malloc(TILE_AREA * 4);
    Target target = {gimp_item_get_image(layer), gimp_drawable_get(layer), .spare = spare};

    plan_conversion(&target, layer, FRACTAL_PIXELS_U8, FRACTAL_PIXELS_U8);
    for (gint y = 0; y < height; y += FRACTAL_TILE_SIDE) {
        for (gint x = 0; x < width; x += FRACTAL_TILE_SIDE) {
            const FractalRect tile = {x, y, MIN(FRACTAL_TILE_SIDE, width - x),
                                      MIN(FRACTAL_TILE_SIDE, height - y)};

            for (gint row = 0; row < tile.height; row++)
                memcpy(packed + 4 * row * tile.width, rgba + 4 * ((y + row) * width + x),
                       4 * (gsize)tile.width);
            put_tile(&target, &tile, packed);
        }
    }
    gimp_drawable_detach(target.drawable);
    g_clear_object(&target.transform);
    gimp_drawable_update(layer, 0, 0, width, height);
}

void drawable_copy(gint32 from, gint32 to, gboolean to_shadow)
{
    GimpDrawable *source = gimp_drawable_get(from), *target = gimp_drawable_get(to);

    for (guint i = 0; i < source->ntile_rows * source->ntile_cols; i++) {
        const gint row = (gint)(i / source->ntile_cols), column = (gint)(i % source->ntile_cols);
        GimpTile *in = gimp_drawable_get_tile(source, FALSE, row, column);
        GimpTile *out = gimp_drawable_get_tile(target, to_shadow, row, column);

        gimp_tile_ref(in);
        gimp_tile_ref_zero(out);
        /* Alpha comes last, and the target may lack it. */
        for (gsize k = 0; k < (gsize)in->ewidth * in->eheight; k++)
            memcpy(out->data + k * out->bpp, in->data + k * in->bpp, out->bpp);
        gimp_tile_unref(out, TRUE);
        gimp_tile_unref(in, FALSE);
    }
    gimp_drawable_detach(source);
    gimp_drawable_detach(target);
}

/* The bytes of an opaque alpha in the layer's precision. Returns how many; 0 if it has alpha. */
static gsize find_missing_alpha(gint32 layer, guint8 *alpha)
{
    const gdouble opaque = 1;

    if (gimp_drawable_has_alpha(layer))
        return 0;

    const Babl *type = babl_format_get_type(get_format(layer), 0);
    const Babl *format = babl_format_n(type, 1);
    babl_process(babl_fish(babl_format_n(babl_type("double"), 1), format), &opaque, alpha, 1);
    return (gsize)babl_format_get_bytes_per_pixel(format);
}

void drawable_read(gint32 layer, TileReader reader, gpointer data)
{
    GimpDrawable *drawable = gimp_drawable_get(layer);
    const Babl *to_rgba = find_fish_to_rgba(layer);
    guint8 alpha[sizeof(gdouble)];
    const gsize alpha_size = find_missing_alpha(layer, alpha), size = drawable->bpp + alpha_size;
    g_autofree guint8 *native = g_malloc(TILE_AREA * size);
    g_autofree guint8 *rgba = g_malloc(TILE_AREA * 4);

    for (guint i = 0; i < drawable->ntile_rows * drawable->ntile_cols; i++) {
        const gint row = (gint)(i / drawable->ntile_cols),
                   column = (gint)(i % drawable->ntile_cols);
        GimpTile *tile = gimp_drawable_get_tile(drawable, FALSE, row, column);
        const FractalRect rect = {column * FRACTAL_TILE_SIDE, row * FRACTAL_TILE_SIDE,
                                  (gint)tile->ewidth, (gint)tile->eheight};
        const gsize n = (gsize)tile->ewidth * tile->eheight;

        gimp_tile_ref(tile);
        for (gsize k = 0; alpha_size > 0 && k < n; k++) {
            memcpy(native + k * size, tile->data + k * tile->bpp, tile->bpp);
            memcpy(native + k * size + tile->bpp, alpha, alpha_size);
        }
        if (to_rgba)
            babl_process(to_rgba, tile->data, rgba, (glong)n);
        reader(&rect, alpha_size > 0 ? native : tile->data, size, to_rgba ? rgba : tile->data,
               data);
        gimp_tile_unref(tile, FALSE);
    }
    gimp_drawable_detach(drawable);
}

static void digest_tile(const FractalRect *tile, const guint8 *native, gsize pixel_size,
                        const guint8 *rgba, gpointer digest)
{
    digest_add(digest, tile, native, pixel_size, rgba);
}

void drawable_digest(gint32 layer, Digest *digest)
{
    drawable_read(layer, digest_tile, digest);
}

gint32 drawable_new_image(const FractalFrame *frame)
{
    const gint32 image = gimp_image_new(frame->width, frame->height, GIMP_RGB);
    const gint32 layer = gimp_layer_new(image, "", frame->width, frame->height, GIMP_RGBA_IMAGE,
                                        100, GIMP_LAYER_MODE_NORMAL);

    drawable_write(layer, frame->pixels);
    gimp_image_insert_layer(image, layer, NO_ID, 0);
    return image;
}

typedef struct {
    guint8 *rgba;
    gint width;
} Sheet;

static void paste_tile(const FractalRect *tile, G_GNUC_UNUSED const guint8 *native,
                       G_GNUC_UNUSED gsize pixel_size, const guint8 *rgba, gpointer data)
{
    const Sheet *sheet = data;

    for (gint row = 0; row < tile->height; row++)
        memcpy(sheet->rgba + 4 * ((tile->y + row) * sheet->width + tile->x),
               rgba + 4 * row * tile->width, 4 * (gsize)tile->width);
}

void drawable_read_visible(gint32 image, guint8 *rgba)
{
    const gint32 plain = gimp_image_new(1, 1, GIMP_RGB);
    const gint32 layer = gimp_layer_new_from_visible(image, plain, "");
    Sheet sheet = {.width = gimp_image_width(image)};

    sheet.rgba = rgba;
    drawable_read(layer, paste_tile, &sheet);
    gimp_item_delete(layer);
    gimp_image_delete(plain);
}
