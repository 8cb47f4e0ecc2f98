/* Decodes a trap's picture from PNG or JPEG, upright and in sRGB, and encodes it as PNG. */
#include "formats/pictures/trap.h"

#include "base/errors.h"
#include "base/image.h"
#include "catalog/paths.h"
#include "escape/image-trap.h"
#include "formats/pictures/codec.h"
#include "formats/pictures/png-shrink.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <lcms2.h>

/* A larger picture would take minutes to read. */
#define MOST_PIXELS 1e9
/* The loader of a progressive JPEG keeps all of its coefficients, and believes any size. A file has
 * at least a bit for each block of 8 x 8, and a large photograph far more. */
#define MOST_PIXELS_PER_BYTE 512
#define LARGE_JPEG 4e7
#define MOST_PIXELS_PER_BYTE_OF_LARGE 128

/* Decides the size that a file is loaded at. */
typedef struct {
    gdouble most_pixels;
    gboolean is_png;
    gint own[2], loaded[2];
} Sizing;

static gboolean is_too_large(const Sizing *sizing)
{
    return (gdouble)sizing->own[0] * sizing->own[1] > sizing->most_pixels;
}

/* Whether to use fractal_png_shrink(). GdkPixbuf would scale a PNG only after reading all of it. */
static gboolean needs_shrinking(const Sizing *sizing)
{
    return sizing->is_png && MAX(sizing->own[0], sizing->own[1]) > FRACTAL_TRAP_LONGEST_SIDE;
}

/* A size of 0 stops the loader. */
static void choose_size(GdkPixbufLoader *loader, gint width, gint height, Sizing *sizing)
{
    const gdouble scale = (gdouble)FRACTAL_TRAP_LONGEST_SIDE / MAX(width, height);

    *sizing = (Sizing){sizing->most_pixels,
                       sizing->is_png,
                       {width, height},
                       {MAX((gint)(width * scale), 1), MAX((gint)(height * scale), 1)}};
    if (is_too_large(sizing) || needs_shrinking(sizing))
        gdk_pixbuf_loader_set_size(loader, 0, 0);
    else if (scale < 1)
        gdk_pixbuf_loader_set_size(loader, sizing->loaded[0], sizing->loaded[1]);
}

static GdkPixbuf *load_pixbuf(GBytes *bytes, gboolean is_png, GError **error)
{
    const gdouble size = (gdouble)g_bytes_get_size(bytes);
    const gdouble plausible =
        CLAMP(LARGE_JPEG, MOST_PIXELS_PER_BYTE_OF_LARGE * size, MOST_PIXELS_PER_BYTE * size);
    Sizing sizing = {is_png ? MOST_PIXELS : MIN(MOST_PIXELS, plausible), .is_png = is_png};
    g_autoptr(GdkPixbufLoader) loader =
        gdk_pixbuf_loader_new_with_type(is_png ? "png" : "jpeg", error);

    if (!loader)
        return NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(choose_size), &sizing);

    const gboolean is_loaded = gdk_pixbuf_loader_write_bytes(loader, bytes, error) &&
                               gdk_pixbuf_loader_close(loader, error);
    if (!is_too_large(&sizing) && !needs_shrinking(&sizing))
        return is_loaded ? g_object_ref(gdk_pixbuf_loader_get_pixbuf(loader)) : NULL;
    g_clear_error(error);
    if (!is_too_large(&sizing))
        return fractal_png_shrink(bytes, sizing.loaded[0], sizing.loaded[1], error);
    fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                 _("It claims to have %d x %d pixels, and the limit for this file is %.0f in all."),
                 sizing.own[0], sizing.own[1], sizing.most_pixels);
    return NULL;
}

static void convert_to_srgb(GdkPixbuf *pixbuf, const gchar *base64)
{
    gsize size = 0;
    g_autofree guint8 *icc = g_base64_decode(base64, &size);
    cmsHPROFILE theirs = cmsOpenProfileFromMem(icc, (cmsUInt32Number)size);
    cmsHPROFILE ours = cmsCreate_sRGBProfile();
    cmsHTRANSFORM transform = theirs && cmsGetColorSpace(theirs) == cmsSigRgbData
                                  ? cmsCreateTransform(theirs, TYPE_RGBA_8, ours, TYPE_RGBA_8,
                                                       INTENT_PERCEPTUAL, cmsFLAGS_COPY_ALPHA)
                                  : NULL;
    guint8 *pixels = gdk_pixbuf_get_pixels(pixbuf);

    if (transform)
        cmsDoTransform(transform, pixels, pixels,
                       (cmsUInt32Number)(gdk_pixbuf_get_byte_length(pixbuf) / 4));
    g_clear_pointer(&transform, cmsDeleteTransform);
    g_clear_pointer(&theirs, cmsCloseProfile);
    cmsCloseProfile(ours);
}

static FractalImage *from_pixbuf(GdkPixbuf *loaded, GError **error)
{
    const gchar *profile = gdk_pixbuf_get_option(loaded, "icc-profile");
    g_autoptr(GdkPixbuf) upright = gdk_pixbuf_apply_embedded_orientation(loaded);
    /* With alpha, its rows are packed. */
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_add_alpha(upright, FALSE, 0, 0, 0);

    if (profile)
        convert_to_srgb(pixbuf, profile);
    return fractal_image_new(gdk_pixbuf_read_pixels(pixbuf), gdk_pixbuf_get_width(pixbuf),
                             gdk_pixbuf_get_height(pixbuf), error);
}

/* Whether the bytes contain the format's end marker. GdkPixbuf's loaders would accept a truncated
 * file, and fill in the rest. */
static gboolean has_mark(const guint8 *bytes, gsize size, const gchar *mark)
{
    const gsize length = strlen(mark);

    for (gsize at = size; at >= length; at--)
        if (memcmp(bytes + at - length, mark, length) == 0)
            return TRUE;
    return FALSE;
}

FractalImage *fractal_trap_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    const gboolean is_png = size > 4 && memcmp(data, "\x89PNG", 4) == 0;
    const gboolean is_jpeg = size > 4 && memcmp(data, "\xff\xd8", 2) == 0;

    if (!(is_png || is_jpeg) || !has_mark(data, size, is_png ? "IEND" : "\xff\xd9") ||
        (is_png && !fractal_png_check_chunks(bytes))) {
        fractal_fail(error, FRACTAL_ERROR_INVALID, "%s", _("It is not a whole PNG or JPEG file."));
        return NULL;
    }

    g_autoptr(GdkPixbuf) pixbuf = load_pixbuf(bytes, is_png, error);
    return pixbuf ? from_pixbuf(pixbuf, error) : NULL;
}

/* The name is in UTF-8. */
static FractalImage *load(const gchar *name, GError **error)
{
    g_autofree gchar *path = g_filename_from_utf8(name, -1, NULL, NULL, error);

    if (!path)
        return NULL;
    /* Reading a pipe or a device might never end. */
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        fractal_fail(error, FRACTAL_ERROR_INVALID, "%s", _("There is no such file."));
        return NULL;
    }

    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    g_autoptr(GBytes) bytes = file ? g_mapped_file_get_bytes(file) : NULL;
    return bytes ? fractal_trap_decode(bytes, error) : NULL;
}

gboolean fractal_trap_load_input(FractalRecipe *recipe, GError **error)
{
    const FractalKey *key = fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT);

    if (!key || fractal_recipe_get_input(recipe, FRACTAL_TRAP_INPUT))
        return TRUE;

    const gchar *name = fractal_recipe_get(recipe, key->name);
    g_autoptr(FractalImage) picture = key->type == FRACTAL_KEY_FILE ? load(name, error) : NULL;
    if (picture)
        return fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, picture, error);
    if (key->type != FRACTAL_KEY_FILE)
        fractal_fail(error, FRACTAL_ERROR_INVALID, "%s",
                     _("There is no image with layers to take it from. Use image-file."));

    g_autofree gchar *excerpt = fractal_excerpt(name);
    /* Translators: a key and its value; the reason follows. */
    g_prefix_error(error, _("%s cannot be '%s'. "), key->name, excerpt);
    return FALSE;
}

gboolean fractal_recipe_load_inputs(FractalRecipe *recipe, GError **error)
{
    g_autofree gchar *folder = fractal_path_to_absolute(".");

    return fractal_recipe_anchor_files(recipe, folder, error) &&
           fractal_trap_load_input(recipe, error);
}

GBytes *fractal_trap_encode(const FractalImage *picture, GError **error)
{
    const FractalImageLevel *whole = &picture->levels[0];
    g_autoptr(GdkPixbuf) pixbuf =
        gdk_pixbuf_new_from_bytes(picture->source, GDK_COLORSPACE_RGB, TRUE, 8, whole->width,
                                  whole->height, 4 * whole->width);
    gchar *png = NULL;
    gsize size = 0;

    return gdk_pixbuf_save_to_buffer(pixbuf, &png, &size, "png", error, "compression", "2", NULL)
               ? g_bytes_new_take(png, size)
               : NULL;
}
