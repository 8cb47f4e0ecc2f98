/* A streaming box filter: each pixel of the result is the alpha-weighted mean of its area. */
#include "formats/pictures/png-shrink.h"

#include "base/errors.h"
#include "base/pixels.h"

#include <png.h>

typedef struct {
    const guint8 *data;
    gsize left;
    GdkPixbuf *result;
    gsize width, height;
    gdouble scale[2];
    guint8 *row;
    /* `line` is one row of the file, shrunk. `sums` holds the result's unfinished rows: all rows
     * for an interlaced file, and otherwise two. */
    FractalLight *line, *sums;
    gsize n_sums, n_finished;
} Shrinker;

static void on_error(png_structp png, png_const_charp message)
{
    g_set_error_literal(png_get_error_ptr(png), FRACTAL_ERROR, FRACTAL_ERROR_INVALID, message);
    png_longjmp(png, 1);
}

static void on_warning(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message)
{
}

static void read_bytes(png_structp png, png_bytep bytes, gsize size)
{
    Shrinker *shrinker = png_get_io_ptr(png);

    if (size > shrinker->left)
        png_error(png, _("It is not a whole PNG or JPEG file."));
    memcpy(bytes, shrinker->data, size);
    shrinker->data += size;
    shrinker->left -= size;
}

/* On one axis, a pixel of the file overlaps one or two pixels of the result. Returns the index of
 * the first, and sets *share to the overlap with it. */
static gsize split(gsize index, gdouble scale, gfloat *share)
{
    const gdouble start = (gdouble)index * scale;
    const gsize first = (gsize)start;

    *share = (gfloat)MIN((gdouble)first + 1 - start, scale);
    return first;
}

static void finish_rows(Shrinker *shrinker, gsize end)
{
    for (; shrinker->n_finished < end; shrinker->n_finished++) {
        FractalLight *sum =
            shrinker->sums + shrinker->n_finished % shrinker->n_sums * shrinker->width;
        guint8 *rgba =
            gdk_pixbuf_get_pixels(shrinker->result) + 4 * shrinker->n_finished * shrinker->width;

        for (gsize x = 0; x < shrinker->width; x++, sum++) {
            for (gsize c = 0; c < 4; c++)
                *rgba++ = (guint8)MIN((*sum)[c] / (c < 3 ? MAX((*sum)[3], 1e-9f) : 1) + 0.5f, 255);
            *sum = (FractalLight){0};
        }
    }
}

/* The row has n pixels, for every step-th column from the first. */
static void add_row(Shrinker *shrinker, gsize y, gsize first, gsize step, gsize n)
{
    FractalLight *line = memset(shrinker->line, 0, (shrinker->width + 1) * sizeof *line);
    const guint8 *rgba = shrinker->row;
    gfloat share = 0;

    for (gsize i = 0; i < n; i++, rgba += 4) {
        const FractalLight pixel = (FractalLight){rgba[0], rgba[1], rgba[2], 1} * (gfloat)rgba[3];
        const gsize x = split(first + i * step, shrinker->scale[0], &share);

        line[x] += pixel * share;
        line[x + 1] += pixel * ((gfloat)shrinker->scale[0] - share);
    }

    const gsize top = split(y, shrinker->scale[1], &share);
    if (shrinker->n_sums < shrinker->height)
        finish_rows(shrinker, top);
    for (gsize row = top; row < MIN(top + 2, shrinker->height); row++)
        for (gsize x = 0; x < shrinker->width; x++)
            shrinker->sums[row % shrinker->n_sums * shrinker->width + x] +=
                line[x] * (row == top ? share : (gfloat)shrinker->scale[1] - share);
}

static void read_pass(Shrinker *shrinker, png_structp png, gsize width, gsize height, guint pass)
{
    const gsize columns = PNG_PASS_COLS(width, pass);

    for (gsize i = 0; columns > 0 && i < PNG_PASS_ROWS(height, pass); i++) {
        png_read_row(png, shrinker->row, NULL);
        add_row(shrinker, PNG_ROW_FROM_PASS_ROW(i, pass), PNG_PASS_START_COL(pass),
                (gsize)1 << PNG_PASS_COL_SHIFT(pass), columns);
    }
}

static void read_rows(Shrinker *shrinker, png_structp png, png_infop info)
{
    const gsize width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    const gboolean is_interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;

    shrinker->scale[0] = (gdouble)shrinker->width / (gdouble)width;
    shrinker->scale[1] = (gdouble)shrinker->height / (gdouble)height;
    shrinker->n_sums = is_interlaced ? shrinker->height : 2;
    shrinker->row = g_malloc(4 * width);
    shrinker->line = g_new(FractalLight, shrinker->width + 1);
    shrinker->sums = g_new0(FractalLight, shrinker->n_sums * shrinker->width);
    for (guint pass = 0; is_interlaced && pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
        read_pass(shrinker, png, width, height, pass);
    for (gsize y = 0; !is_interlaced && y < height; y++) {
        png_read_row(png, shrinker->row, NULL);
        add_row(shrinker, y, 0, 1, width);
    }
    finish_rows(shrinker, shrinker->height);
}

static void copy_profile(png_structp png, png_infop info, GdkPixbuf *result)
{
    png_charp name = NULL;
    png_bytep profile = NULL;
    png_uint_32 size = 0;

    if (!png_get_iCCP(png, info, &name, &(gint){0}, &profile, &size))
        return;

    g_autofree gchar *base64 = g_base64_encode(profile, size);
    gdk_pixbuf_set_option(result, "icc-profile", base64);
}

static gboolean read_file(Shrinker *shrinker, png_structp png, png_infop info)
{
    if (setjmp(png_jmpbuf(png)))
        return FALSE;
    png_set_read_fn(png, shrinker, read_bytes);
    png_read_info(png, info);
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    copy_profile(png, info, shrinker->result);
    read_rows(shrinker, png, info);
    return TRUE;
}

GdkPixbuf *fractal_png_shrink(GBytes *file, gint width, gint height, GError **error)
{
    g_autoptr(GdkPixbuf) result = gdk_pixbuf_new(GDK_COLORSPACE_RGB, TRUE, 8, width, height);
    Shrinker shrinker = {g_bytes_get_data(file, NULL), g_bytes_get_size(file), result,
                         .width = (gsize)width, .height = (gsize)height};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    const gboolean is_read = read_file(&shrinker, png, info);

    png_destroy_read_struct(&png, &info, NULL);
    g_free(shrinker.row);
    g_free(shrinker.line);
    g_free(shrinker.sums);
    return is_read ? g_steal_pointer(&result) : NULL;
}
