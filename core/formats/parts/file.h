/* The file format of one part of a picture: a magic line, the file's size in 64 bits, and records.
 * A record is its size, its compressed size, and its bytes in zlib's format, which has a checksum.
 * All sizes are little-endian. The first two records are the label and the palette. */
#pragma once

#include "base/output.h"
#include "engine/part.h"

typedef struct {
    FractalPart part;
    gint width, height;
    FractalPixelFormat type;
    gboolean has_numbers; /* the tiles hold a .npy file's numbers, not pixels */
    gchar *maker;         /* our version, whether multiply-adds are fused, and the byte order */
    gchar *text;          /* the picture's caption: see pictures/caption.h */
    FractalPalette *palette;
} FractalLabel;

void fractal_label_clear(FractalLabel *label);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalLabel, fractal_label_clear)
/* Whether two labels are of the same picture, split into parts in the same way. */
gboolean fractal_label_is_sibling(const FractalLabel *a, const FractalLabel *b);

typedef struct {
    FractalOutput *output;
    guint64 size;
} FractalPartWriter;

gboolean fractal_part_writer_start(FractalPartWriter *writer, const gchar *filename,
                                   const FractalLabel *label, GError **error);
/* Appends a record. It suits a FractalRecordSink whose data is the writer. */
gboolean fractal_part_writer_add(gpointer data, gconstpointer bytes, gsize size, GError **error);
gboolean fractal_part_writer_commit(FractalPartWriter *writer, GError **error);
void fractal_part_writer_clear(FractalPartWriter *writer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalPartWriter, fractal_part_writer_clear)

/* A reader keeps no file open, since a picture may have more parts than a process may open
 * files. */
typedef struct {
    gchar *filename, *shown;
    FractalLabel label;
    guint64 position, size;
} FractalPartReader;

/* Reads the label, and refuses a file that is cut short. Errors name the file. */
FractalPartReader *fractal_part_reader_new(const gchar *filename, GError **error);
void fractal_part_reader_free(FractalPartReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPartReader, fractal_part_reader_free)
/* The next record. */
GBytes *fractal_part_reader_next(FractalPartReader *reader, GError **error);
/* Reads the next record into a buffer, and fails unless the record has exactly the given size. */
gboolean fractal_part_reader_read(FractalPartReader *reader, gpointer bytes, gsize size,
                                  GError **error);
