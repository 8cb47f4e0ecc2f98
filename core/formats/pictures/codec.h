/* A format of picture files that can be written row by row, and holds a text. */
#pragma once

#include "base/output.h"
#include "base/pixels.h"

/* A picture file's size, sample type and text. Pixels are always RGBA, with the sRGB curve. */
typedef struct {
    gint width, height;
    FractalPixelFormat type;
    const gchar *text;
    gboolean may_drop_alpha; /* the codec may omit alpha if every pixel is opaque */
} FractalHeader;

typedef struct {
    /* The output and the header must outlive what this returns. */
    gpointer (*start)(FractalOutput *output, const FractalHeader *header, GError **error);
    /* The encoder may overwrite the row. */
    gboolean (*write_row)(gpointer encoder, guint8 *row, GError **error);
    gboolean (*finish)(gpointer encoder, GError **error);
    void (*free)(gpointer encoder);
    /* The text stored in a file; NULL if there is none, or the file cannot be read. */
    gchar *(*read_text)(const gchar *filename);
} FractalCodec;

extern const FractalCodec fractal_png_codec, fractal_tiff_codec;

/* Whether the chunks before a PNG's pixels lie within the file. libpng allocates whatever length a
 * chunk claims. */
gboolean fractal_png_check_chunks(GBytes *file);
