/* Saves pictures and film frames: gathers tiles into rows, and hands those to a codec. */
#include "formats/pictures/picture.h"

#include "base/errors.h"
#include "catalog/film.h"
#include "catalog/render.h"
#include "formats/load.h"
#include "formats/npy.h"
#include "formats/pictures/caption.h"

#define MARK_SIZE 4

typedef struct {
    const FractalCodec *codec;
    gpointer encoder;
    const FractalHeader *header;
    guint8 *band; /* a row of tiles */
} Writer;

static const FractalCodec *choose_codec(const gchar *filename)
{
    if (fractal_file_has_extension(filename, ".png"))
        return &fractal_png_codec;
    return fractal_file_has_extension(filename, ".tif") ||
                   fractal_file_has_extension(filename, ".tiff")
               ? &fractal_tiff_codec
               : NULL;
}

static gboolean is_mark(GBytes *bytes, const gchar mark[MARK_SIZE])
{
    return g_bytes_get_size(bytes) == MARK_SIZE &&
           memcmp(g_bytes_get_data(bytes, NULL), mark, MARK_SIZE) == 0;
}

const FractalCodec *fractal_picture_find_codec(const gchar *filename)
{
    static const gchar *const tiff_marks[] = {"II*\0", "II+\0", "MM\0*", "MM\0+"};
    g_autoptr(GBytes) start = fractal_input_peek(filename, 0, MARK_SIZE);

    for (gsize i = 0; i < G_N_ELEMENTS(tiff_marks); i++)
        if (is_mark(start, tiff_marks[i]))
            return &fractal_tiff_codec;
    return is_mark(start, "\x89PNG") ? &fractal_png_codec : NULL;
}

gboolean fractal_picture_check_name(const gchar *filename, FractalPixelFormat type, GError **error)
{
    g_autofree gchar *name = g_filename_display_name(filename);

    if (!choose_codec(filename) && !fractal_file_has_extension(filename, ".npy"))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("Could not write '%s': its name must end in .png, .tif or .npy."),
                            name);
    return type != FRACTAL_PIXELS_FLOAT || choose_codec(filename) != &fractal_png_codec ||
           fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("Could not write '%s': PNG cannot hold floats, but .tif can."), name);
}

static gboolean add_tile(const FractalRect *tile, gconstpointer pixels, gpointer data,
                         GError **error)
{
    const Writer *writer = data;
    const gint width = writer->header->width;
    const gsize size = fractal_pixel_size(writer->header->type);

    fractal_tile_place(&(FractalRect){tile->x, 0, tile->width, tile->height}, pixels, size,
                       writer->band, width);
    for (gint y = 0; tile->x + tile->width == width && y < tile->height; y++)
        if (!writer->codec->write_row(writer->encoder,
                                      writer->band + (gsize)y * (gsize)width * size, error))
            return FALSE;
    return TRUE;
}

gboolean fractal_picture_write(const gchar *filename, const FractalHeader *header,
                               FractalTileSource source, gpointer data, GError **error)
{
    const FractalCodec *codec = choose_codec(filename);
    g_autoptr(FractalOutput) output = fractal_output_new(filename, error);
    g_autofree guint8 *band = output ? fractal_allocate((gsize)header->width * FRACTAL_TILE_SIDE,
                                                        fractal_pixel_size(header->type), error)
                                     : NULL;
    Writer writer = {codec, band ? codec->start(output, header, error) : NULL, header, band};
    const FractalSink sink = {add_tile, &writer, header->type, .is_ordered = TRUE};
    const gboolean is_written =
        writer.encoder && source(data, &sink, error) && codec->finish(writer.encoder, error);

    g_clear_pointer(&writer.encoder, codec->free);
    return is_written && fractal_output_commit(output, error);
}

gboolean fractal_save_picture(FractalEngine *engine, const FractalPicture *picture,
                              FractalPixelFormat type, const gchar *filename,
                              GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && picture && picture->recipe && filename, FALSE);
    g_return_val_if_fail(type <= FRACTAL_PIXELS_FLOAT, FALSE);

    FractalRendering rendering = {{engine, cancellable, 0, 1}, picture, NULL};

    if (!fractal_picture_check_name(filename, type, error) ||
        !fractal_check_size(picture->width, picture->height, error))
        return FALSE;
    if (!choose_codec(filename))
        return fractal_save_data(engine, picture, filename, cancellable, error);

    g_autofree gchar *text = fractal_caption_new(picture, type, filename, error);
    const FractalHeader header = {picture->width, picture->height, type, text, FALSE};
    return text &&
           fractal_picture_write(filename, &header, fractal_rendering_paint, &rendering, error);
}

/* Whether the file is a complete PNG with this caption. A truncated copy lacks the IEND chunk. */
static gboolean is_saved(const gchar *filename, const gchar *text)
{
    g_autoptr(GBytes) end = fractal_input_peek(filename, -2L * MARK_SIZE, MARK_SIZE);
    g_autofree gchar *own = is_mark(end, "IEND") ? fractal_png_codec.read_text(filename) : NULL;

    return own && g_str_equal(own, text);
}

/* The film keeps the digest of each end, since hashing a large trap can take longer than a frame.
 * A blended palette is its frame's own. */
static gchar *make_frame_caption(const FractalStill *still, FractalPixelFormat type,
                                 const gchar *filename)
{
    FractalFilm *film = still->film;
    const guint end = fractal_film_get_end(film, still->index);
    g_autofree gchar *own = NULL;
    gchar **digest =
        still->picture.palette == film->tween.palettes[end] ? &film->digests[end] : &own;

    if (!*digest)
        *digest = fractal_caption_digest_inputs(&still->picture);

    g_autofree gchar *caption =
        fractal_caption_new_with_digest(&still->picture, type, *digest, filename);
    return g_strconcat(caption, film->reel ? "# from keyframes\n" : "", NULL);
}

gboolean fractal_film_save_frame(FractalEngine *engine, FractalFilm *film, guint frame,
                                 FractalPixelFormat type, const gchar *filename,
                                 GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(engine && film && filename && choose_codec(filename), FALSE);
    g_return_val_if_fail(type <= FRACTAL_PIXELS_FLOAT, FALSE);

    const FractalJob job = {engine, cancellable, 0, 1};
    g_auto(FractalStill) still = {.recipe = NULL};

    if (!fractal_picture_check_name(filename, type, error) ||
        !fractal_still_init(&still, &job, film, frame, error))
        return FALSE;

    g_autofree gchar *text = make_frame_caption(&still, type, filename);
    const FractalHeader header = {film->width, film->height, type, text, TRUE};
    return is_saved(filename, text) ||
           fractal_picture_write(filename, &header, fractal_still_paint, &still, error);
}
