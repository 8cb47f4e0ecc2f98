/* The PNG codec. zlib takes longer than rendering most pictures does. So a picture that fits in
 * memory, as a film's frames do, is filtered here and compressed in one call to libdeflate. A
 * larger picture goes through libpng row by row. */
#include "formats/pictures/codec.h"

#include <glib/gstdio.h>
#include <libdeflate.h>
#include <png.h>
#include <zlib.h>

#define KEYWORD "Fractal Layer"
#define SIGNATURE_SIZE 8
/* A chunk's length, name and checksum. */
#define CHUNK_FRAME 12
#define CHUNK_SIZE (1 << 18)
#define MOST_KEPT_BYTES (40 << 20)

typedef struct {
    png_structp png;
    png_infop info;
    FractalOutput *output;
    GError *error; /* why libpng has jumped back */
    const FractalHeader *header;
    gsize row_size;
    GByteArray *kept;  /* the filtered rows, if they are packed at once */
    guint8 *above;     /* the previous row */
    guint8 alpha_bits; /* the AND of all alpha values so far; 0 if alpha must be kept */
} Encoder;

static void on_error(png_structp png, png_const_charp message)
{
    GError **error = png_get_error_ptr(png);

    if (error && !*error)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, message);
    png_longjmp(png, 1);
}

static void on_warning(G_GNUC_UNUSED png_structp png, G_GNUC_UNUSED png_const_charp message)
{
}

static void append(png_structp png, png_bytep bytes, gsize size)
{
    Encoder *encoder = png_get_io_ptr(png);

    if (!fractal_output_append(encoder->output, bytes, size, &encoder->error))
        png_longjmp(png, 1);
}

static void flush(G_GNUC_UNUSED png_structp png)
{
}

static gboolean fail(Encoder *encoder, GError **error)
{
    g_propagate_error(error, g_steal_pointer(&encoder->error));
    return FALSE;
}

static gboolean write_header(Encoder *encoder, gint color_type, GError **error)
{
    const FractalHeader *header = encoder->header;
    png_structp png = encoder->png;
    const png_text text = {PNG_ITXT_COMPRESSION_NONE, (gchar *)KEYWORD,
                           .text = (gchar *)header->text};

    if (setjmp(png_jmpbuf(png)))
        return fail(encoder, error);
    png_set_write_fn(png, encoder, append, flush);
    png_set_IHDR(png, encoder->info, (guint)header->width, (guint)header->height,
                 header->type == FRACTAL_PIXELS_U8 ? 8 : 16, color_type, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB(png, encoder->info, PNG_sRGB_INTENT_PERCEPTUAL);
    png_set_text(png, encoder->info, &text, 1);
    /* Apart from runs, a fractal has few repeats, so run-length matching is enough. */
    png_set_filter(png, 0, PNG_FILTER_UP);
    png_set_compression_strategy(png, Z_RLE);
    png_set_compression_level(png, 1);
    png_set_compression_buffer_size(png, CHUNK_SIZE);
    png_write_info(png, encoder->info);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN)
        png_set_swap(png);
    return TRUE;
}

static void free_encoder(gpointer data)
{
    Encoder *encoder = data;

    png_destroy_write_struct(&encoder->png, &encoder->info);
    g_clear_pointer(&encoder->kept, g_byte_array_unref);
    g_free(encoder->above);
    g_free(encoder);
}

static gpointer start(FractalOutput *output, const FractalHeader *header, GError **error)
{
    Encoder *encoder = g_new0(Encoder, 1);

    encoder->output = output;
    encoder->header = header;
    encoder->alpha_bits = header->may_drop_alpha ? 255 : 0;
    encoder->row_size = (gsize)header->width * 4;
    if (header->type == FRACTAL_PIXELS_U8 &&
        (encoder->row_size + 1) * (gsize)header->height <= MOST_KEPT_BYTES) {
        encoder->kept =
            g_byte_array_sized_new((guint)(encoder->row_size + 1) * (guint)header->height);
        encoder->above = g_malloc0(encoder->row_size);
    }
    encoder->png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, &encoder->error, on_error, on_warning);
    encoder->info = png_create_info_struct(encoder->png);
    if (encoder->kept || write_header(encoder, PNG_COLOR_TYPE_RGB_ALPHA, error))
        return encoder;
    free_encoder(encoder);
    return NULL;
}

static void keep_row(Encoder *encoder, const guint8 *restrict row)
{
    const gsize size = encoder->row_size;
    const guint start = encoder->kept->len;
    guint8 *restrict filtered =
        g_byte_array_set_size(encoder->kept, start + 1 + (guint)size)->data + start;
    guint8 *restrict above = encoder->above;

    *filtered++ = PNG_FILTER_VALUE_UP;
    for (gsize i = 0; i < size; i++) {
        filtered[i] = (guint8)(row[i] - above[i]);
        above[i] = row[i];
    }

    guint8 bits = encoder->alpha_bits;
    for (gsize i = 3; i < size; i += 4)
        bits &= row[i];
    encoder->alpha_bits = bits;
}

static gboolean write_row(gpointer data, guint8 *row, GError **error)
{
    Encoder *encoder = data;

    if (setjmp(png_jmpbuf(encoder->png)))
        return fail(encoder, error);
    if (encoder->kept)
        keep_row(encoder, row);
    else
        png_write_row(encoder->png, row);
    return TRUE;
}

/* Removes the alpha bytes from filtered rows. The Up filter treats each byte separately, so the
 * other bytes stay valid. */
static void drop_alpha(GByteArray *rows, gsize row_size)
{
    guint8 *to = rows->data;

    for (const guint8 *row = rows->data; row < rows->data + rows->len; row += 1 + row_size) {
        *to++ = *row;
        for (gsize i = 1; i < row_size; i += 4, to += 3)
            memmove(to, row + i, 4);
    }
    g_byte_array_set_size(rows, (guint)(to - rows->data));
}

static void pack_kept(Encoder *encoder)
{
    g_autoptr(GByteArray) rows = encoder->kept;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    const gsize most = libdeflate_zlib_compress_bound(compressor, rows->len);

    encoder->kept = g_byte_array_sized_new((guint)most);
    g_byte_array_set_size(encoder->kept,
                          (guint)libdeflate_zlib_compress(compressor, rows->data, rows->len,
                                                          encoder->kept->data, most));
    libdeflate_free_compressor(compressor);
}

static gboolean write_end(Encoder *encoder, GError **error)
{
    if (setjmp(png_jmpbuf(encoder->png)))
        return fail(encoder, error);
    if (!encoder->kept) {
        png_write_end(encoder->png, NULL);
        return TRUE;
    }
    png_write_chunk(encoder->png, (png_const_bytep) "IDAT", encoder->kept->data,
                    encoder->kept->len);
    png_write_chunk(encoder->png, (png_const_bytep) "IEND", NULL, 0);
    return TRUE;
}

static gboolean finish(gpointer data, GError **error)
{
    Encoder *encoder = data;
    const gboolean is_opaque = encoder->alpha_bits == 255;

    if (!encoder->kept)
        return write_end(encoder, error);
    if (is_opaque)
        drop_alpha(encoder->kept, encoder->row_size);
    pack_kept(encoder);
    return write_header(encoder, is_opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGB_ALPHA,
                        error) &&
           write_end(encoder, error);
}

static gchar *find_text(png_structp png, png_infop info, FILE *file)
{
    png_textp texts = NULL;

    if (setjmp(png_jmpbuf(png)))
        return NULL;
    png_init_io(png, file);
    png_read_info(png, info);
    for (gint i = png_get_text(png, info, &texts, NULL) - 1; i >= 0; i--)
        if (g_str_equal(texts[i].key, KEYWORD))
            return g_strdup(texts[i].text);
    return NULL;
}

gboolean fractal_png_check_chunks(GBytes *file)
{
    gsize size = 0, at = SIGNATURE_SIZE;
    const guint8 *bytes = g_bytes_get_data(file, &size);

    while (at + CHUNK_FRAME <= size && memcmp(bytes + at + 4, "IDAT", 4) != 0)
        at += CHUNK_FRAME + (gsize)png_get_uint_32(bytes + at);
    return at + CHUNK_FRAME <= size;
}

static gchar *read_text(const gchar *filename)
{
    g_autoptr(GMappedFile) mapped = g_mapped_file_new(filename, FALSE, NULL);
    g_autoptr(GBytes) bytes = mapped ? g_mapped_file_get_bytes(mapped) : NULL;
    FILE *file = bytes && fractal_png_check_chunks(bytes) ? g_fopen(filename, "rb") : NULL;

    if (!file)
        return NULL;

    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    gchar *text = find_text(png, info, file);
    png_destroy_read_struct(&png, &info, NULL);
    (void)fclose(file);
    return text;
}

const FractalCodec fractal_png_codec = {start, write_row, finish, free_encoder, read_text};
