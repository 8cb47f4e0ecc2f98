/* The TIFF codec, on libtiff. It embeds an sRGB profile, and writes BigTIFF where needed. */
#include "formats/pictures/codec.h"

#include <lcms2.h>
#include <tiffio.h>

#define STRIP_SIZE (1 << 18)
/* Up to this many bytes of pixels, the 32-bit offsets of classic TIFF are sure to suffice. */
#define MOST_CLASSIC_SIZE 4e9
/* The offset of the creation date in an ICC profile. */
#define DATE_OFFSET 24

typedef struct {
    TIFF *tiff;
    FractalOutput *output;
    guint64 position, size;
    guint32 rows; /* so far */
    gboolean is_abandoned;
    GError *error; /* the first */
} Encoder;

G_GNUC_PRINTF(4, 0)
static gint on_error(G_GNUC_UNUSED TIFF *tiff, gpointer data, G_GNUC_UNUSED const gchar *module,
                     const gchar *format, va_list arguments)
{
    GError **error = data;

    if (error && !*error)
        *error = g_error_new_valist(G_IO_ERROR, G_IO_ERROR_FAILED, format, arguments);
    return TRUE;
}

/* Options that send libtiff's errors to `error`, which may be NULL, and nothing to the terminal. */
static TIFFOpenOptions *new_options(GError **error)
{
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();

    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, error);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_error, NULL);
    return options;
}

static tmsize_t read_nothing(G_GNUC_UNUSED thandle_t data, G_GNUC_UNUSED gpointer bytes,
                             G_GNUC_UNUSED tmsize_t size)
{
    return 0;
}

static tmsize_t write_bytes(thandle_t data, gpointer bytes, tmsize_t size)
{
    Encoder *encoder = data;

    if (encoder->is_abandoned || encoder->error ||
        !fractal_output_write(encoder->output, encoder->position, bytes, (gsize)size,
                              &encoder->error))
        return -1;
    encoder->position += (guint64)size;
    encoder->size = MAX(encoder->size, encoder->position);
    return size;
}

static toff_t seek(thandle_t data, toff_t offset, gint whence)
{
    Encoder *encoder = data;

    return encoder->position = offset + (whence == SEEK_END   ? encoder->size
                                         : whence == SEEK_CUR ? encoder->position
                                                              : 0);
}

static gint close_nothing(G_GNUC_UNUSED thandle_t data)
{
    return 0;
}

static toff_t get_size(thandle_t data)
{
    return ((const Encoder *)data)->size;
}

static gboolean check(Encoder *encoder, gboolean is_done, GError **error)
{
    if (is_done && !encoder->error)
        return TRUE;
    if (!encoder->error)
        encoder->error = g_error_new_literal(G_IO_ERROR, G_IO_ERROR_FAILED, "libtiff");
    g_propagate_error(error, g_error_copy(encoder->error));
    return FALSE;
}

static void set_tag(cmsHPROFILE profile, cmsTagSignature tag, const gchar *text)
{
    cmsMLU *words = cmsMLUalloc(NULL, 1);

    cmsMLUsetASCII(words, "en", "US", text);
    cmsWriteTag(profile, tag, words);
    cmsMLUfree(words);
}

/* An sRGB profile with the numbers and names of GIMP's built-in one, which is in the public domain.
 * For any other profile, GIMP would ask whether to convert the image. */
static cmsHPROFILE new_profile(void)
{
    const cmsCIExyY white = {0.3127, 0.3290, 1};
    const cmsCIExyYTRIPLE primaries = {{0.639998686, 0.330010138, 1},
                                       {0.300003784, 0.600003357, 1},
                                       {0.150002046, 0.059997204, 1}};
    cmsToneCurve *curve = cmsBuildParametricToneCurve(
        NULL, 4, (const gdouble[]){2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045});
    cmsHPROFILE profile =
        cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){curve, curve, curve});

    cmsFreeToneCurve(curve);
    set_tag(profile, cmsSigProfileDescriptionTag, "GIMP built-in sRGB");
    set_tag(profile, cmsSigDeviceMfgDescTag, "GIMP");
    set_tag(profile, cmsSigDeviceModelDescTag, "sRGB");
    set_tag(profile, cmsSigCopyrightTag, "Public Domain");
    return profile;
}

/* Embeds the sRGB profile, without which most programs would take floats to be linear. The
 * profile's date is fixed, so that a picture always has the same bytes. */
static void add_profile(TIFF *tiff)
{
    static const guint8 date[] = {2000 / 256, 2000 % 256, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0};
    cmsHPROFILE profile = new_profile();
    cmsUInt32Number size = 0;
    g_autofree guint8 *bytes = cmsSaveProfileToMem(profile, NULL, &size) ? g_malloc0(size) : NULL;

    if (bytes && cmsSaveProfileToMem(profile, bytes, &size)) {
        memcpy(bytes + DATE_OFFSET, date, sizeof date);
        TIFFSetField(tiff, TIFFTAG_ICCPROFILE, size, bytes);
    }
    cmsCloseProfile(profile);
}

static void describe(TIFF *tiff, const FractalHeader *header)
{
    const gboolean is_float = header->type == FRACTAL_PIXELS_FLOAT;
    const gsize row_size = (gsize)header->width * fractal_pixel_size(header->type);
    const guint16 alpha = EXTRASAMPLE_UNASSALPHA;

    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, header->width);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, header->height);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, 4);
    TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &alpha);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8 << header->type);
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, is_float ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (guint32)MAX(STRIP_SIZE / row_size, 1));
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
    TIFFSetField(tiff, TIFFTAG_ZIPQUALITY, 1);
    TIFFSetField(tiff, TIFFTAG_PREDICTOR, is_float ? PREDICTOR_NONE : PREDICTOR_HORIZONTAL);
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, header->text);
    add_profile(tiff);
}

static void free_encoder(gpointer data)
{
    Encoder *encoder = data;

    encoder->is_abandoned = TRUE;
    g_clear_pointer(&encoder->tiff, TIFFCleanup);
    g_clear_error(&encoder->error);
    g_free(encoder);
}

static gpointer start(FractalOutput *output, const FractalHeader *header, GError **error)
{
    const gdouble size =
        (gdouble)header->width * header->height * (gdouble)fractal_pixel_size(header->type);
    Encoder *encoder = g_new0(Encoder, 1);
    TIFFOpenOptions *options = new_options(&encoder->error);

    encoder->output = output;
    encoder->tiff =
        TIFFClientOpenExt("TIFF", size > MOST_CLASSIC_SIZE ? "w8" : "w", encoder, read_nothing,
                          write_bytes, seek, close_nothing, get_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    if (encoder->tiff)
        describe(encoder->tiff, header);
    if (check(encoder, encoder->tiff != NULL, error))
        return encoder;
    free_encoder(encoder);
    return NULL;
}

static gboolean write_row(gpointer data, guint8 *row, GError **error)
{
    Encoder *encoder = data;

    return check(encoder, TIFFWriteScanline(encoder->tiff, row, encoder->rows++, 0) == 1, error);
}

static gboolean finish(gpointer data, GError **error)
{
    Encoder *encoder = data;

    return check(encoder, TIFFFlush(encoder->tiff), error);
}

static gchar *read_text(const gchar *filename)
{
    TIFFOpenOptions *options = new_options(NULL);
    TIFF *tiff = TIFFOpenExt(filename, "rmO", options);
    const gchar *own = NULL;
    gchar *text = tiff && TIFFGetField(tiff, TIFFTAG_IMAGEDESCRIPTION, &own) ? g_strdup(own) : NULL;

    TIFFOpenOptionsFree(options);
    g_clear_pointer(&tiff, TIFFClose);
    return text;
}

const FractalCodec fractal_tiff_codec = {start, write_row, finish, free_encoder, read_text};
