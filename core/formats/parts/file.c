/* Writes and reads the label and the records of a part's file. */
#include "formats/parts/file.h"

#include "base/errors.h"
#include "color/palette.h"
#include "engine/tiles.h"
#include "formats/pictures/caption.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>
#include <zlib.h>

#define MAGIC "Fractal Layer part 1\n"
#define MAGIC_SIZE (sizeof MAGIC - 1)
#define FIRST_RECORD (MAGIC_SIZE + sizeof(guint64))
#define LARGEST_RECORD (4 << 20)
#define LABEL_TYPE "(uuiiubss)"

void fractal_label_clear(FractalLabel *label)
{
    g_clear_pointer(&label->maker, g_free);
    g_clear_pointer(&label->text, g_free);
    g_clear_pointer(&label->palette, fractal_palette_unref);
}

gboolean fractal_label_is_sibling(const FractalLabel *a, const FractalLabel *b)
{
    return a->part.count == b->part.count && a->has_numbers == b->has_numbers &&
           g_str_equal(a->maker, b->maker) && fractal_captions_agree(a->text, b->text);
}

gboolean fractal_part_writer_add(gpointer data, gconstpointer bytes, gsize size, GError **error)
{
    FractalPartWriter *writer = data;
    uLongf packed = compressBound(size);
    g_autofree guint32 *record = g_malloc(2 * sizeof(guint32) + packed);

    if (compress2((gpointer)(record + 2), &packed, bytes, size, Z_BEST_SPEED) != Z_OK)
        g_error("zlib has no memory");
    record[0] = GUINT32_TO_LE((guint32)size);
    record[1] = GUINT32_TO_LE((guint32)packed);
    writer->size += 2 * sizeof(guint32) + packed;
    return fractal_output_append(writer->output, record, 2 * sizeof(guint32) + packed, error);
}

gboolean fractal_part_writer_start(FractalPartWriter *writer, const gchar *filename,
                                   const FractalLabel *label, GError **error)
{
    const gchar start[FIRST_RECORD] = MAGIC;
    g_autoptr(GVariant) fields = g_variant_ref_sink(
        g_variant_new(LABEL_TYPE, label->part.index, label->part.count, label->width, label->height,
                      label->type, label->has_numbers, label->maker, label->text));
    g_autofree gchar *text = g_variant_print(fields, FALSE);
    g_autoptr(GBytes) palette = fractal_palette_to_bytes(label->palette);

    if (!fractal_output_may_replace(filename, MAGIC))
        return fractal_output_refuse(
            filename, _("that file is not a part, and a part may replace only a part."), error);
    *writer = (FractalPartWriter){fractal_output_new(filename, error), sizeof start};
    return writer->output && fractal_output_append(writer->output, start, sizeof start, error) &&
           fractal_part_writer_add(writer, text, strlen(text), error) &&
           fractal_part_writer_add(writer, g_bytes_get_data(palette, NULL),
                                   g_bytes_get_size(palette), error);
}

gboolean fractal_part_writer_commit(FractalPartWriter *writer, GError **error)
{
    const guint64 size = GUINT64_TO_LE(writer->size);

    return fractal_output_write(writer->output, MAGIC_SIZE, &size, sizeof size, error) &&
           fractal_output_commit(writer->output, error);
}

void fractal_part_writer_clear(FractalPartWriter *writer)
{
    g_clear_pointer(&writer->output, fractal_output_free);
}

static gboolean fail_damaged(const FractalPartReader *reader, GError **error)
{
    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("'%s' is damaged. Make it again."),
                        reader->shown);
}

/* Reads at the reader's position, and advances it. Returns the number of bytes read, or -1. */
static gssize read_on(FractalPartReader *reader, gpointer bytes, gsize size, GError **error)
{
    const gint descriptor = g_open(reader->filename, O_RDONLY | O_NONBLOCK | O_CLOEXEC, 0);
    const gssize got =
        descriptor < 0 ? -1 : pread(descriptor, bytes, size, (off_t)reader->position);
    const gint code = errno;

    if (descriptor >= 0)
        g_close(descriptor, NULL);
    if (got < 0)
        g_set_error(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code),
                    _("Could not read '%s': %s"), reader->shown, g_strerror(code));
    reader->position += size;
    return got;
}

static gboolean read_whole(FractalPartReader *reader, gpointer bytes, gsize size, GError **error)
{
    const gssize got = read_on(reader, bytes, size, error);

    return got >= 0 && ((gsize)got == size || fail_damaged(reader, error));
}

GBytes *fractal_part_reader_next(FractalPartReader *reader, GError **error)
{
    guint32 sizes[2] = {0};

    if (!read_whole(reader, sizes, sizeof sizes, error))
        return NULL;

    const gsize size = MIN(GUINT32_FROM_LE(sizes[0]), LARGEST_RECORD);
    const gsize packed_size = MIN(GUINT32_FROM_LE(sizes[1]), LARGEST_RECORD);
    g_autofree guint8 *packed = g_malloc(packed_size + 1);
    g_autofree guint8 *bytes = g_malloc(size + 1);
    uLongf unpacked = size;
    if (!read_whole(reader, packed, packed_size, error))
        return NULL;
    if (uncompress(bytes, &unpacked, packed, packed_size) == Z_OK && unpacked == size)
        return g_bytes_new_take(g_steal_pointer(&bytes), size);
    fail_damaged(reader, error);
    return NULL;
}

gboolean fractal_part_reader_read(FractalPartReader *reader, gpointer bytes, gsize size,
                                  GError **error)
{
    g_autoptr(GBytes) record = fractal_part_reader_next(reader, error);

    if (!record)
        return FALSE;
    if (g_bytes_get_size(record) != size)
        return fail_damaged(reader, error);
    memcpy(bytes, g_bytes_get_data(record, NULL), size);
    return TRUE;
}

static gboolean check_start(FractalPartReader *reader, GError **error)
{
    gchar start[FIRST_RECORD] = {0};
    const gssize got = read_on(reader, start, sizeof start, error);
    GStatBuf status = {0};

    if (got < 0)
        return FALSE;
    if (memcmp(start, MAGIC, MIN((gsize)got, MAGIC_SIZE)) != 0)
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("'%s' is not a part of a picture."),
                            reader->shown);
    memcpy(&reader->size, start + MAGIC_SIZE, sizeof reader->size);
    reader->size = GUINT64_FROM_LE(reader->size);
    g_stat(reader->filename, &status);
    if ((guint64)status.st_size < MAX(reader->size, FIRST_RECORD))
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("'%s' is cut short. Make it again."),
                            reader->shown);
    return (guint64)status.st_size == reader->size || fail_damaged(reader, error);
}

/* GLib's parser aborts on text that is not UTF-8, and on an escape that gives no character. */
static gboolean is_safe_to_parse(const gchar *text)
{
    return text && g_utf8_validate(text, -1, NULL) &&
           !g_regex_match_simple(
               "\\\\\\\\(*SKIP)(*FAIL)|\\\\u(?![0-9a-cef][0-9a-f]{3}|d[0-7][0-9a-f]{2})|"
               "\\\\U(?!00(0[1-9a-f]|10)[0-9a-f]{4})",
               text, G_REGEX_RAW, 0);
}

static gboolean read_label(FractalPartReader *reader, GError **error)
{
    FractalLabel *label = &reader->label;
    g_autoptr(GBytes) first = fractal_part_reader_next(reader, error);
    g_autoptr(GBytes) second = first ? fractal_part_reader_next(reader, error) : NULL;

    if (!second)
        return FALSE;

    g_autofree gchar *text = g_strndup(g_bytes_get_data(first, NULL), g_bytes_get_size(first));
    g_autoptr(GVariant) fields =
        is_safe_to_parse(text) ? g_variant_parse(G_VARIANT_TYPE(LABEL_TYPE), text, NULL, NULL, NULL)
                               : NULL;
    if (fields)
        g_variant_get(fields, LABEL_TYPE, &label->part.index, &label->part.count, &label->width,
                      &label->height, &label->type, &label->has_numbers, &label->maker,
                      &label->text);
    label->palette = fractal_palette_new_from_bytes(second, NULL);
    return (label->palette && label->part.index < label->part.count &&
            label->part.count <= FRACTAL_MAX_PARTS && label->type <= FRACTAL_PIXELS_FLOAT &&
            fractal_check_size(label->width, label->height, NULL)) ||
           fail_damaged(reader, error);
}

FractalPartReader *fractal_part_reader_new(const gchar *filename, GError **error)
{
    g_autoptr(FractalPartReader) reader = g_new0(FractalPartReader, 1);

    reader->filename = g_strdup(filename);
    reader->shown = g_filename_display_name(filename);
    return check_start(reader, error) && read_label(reader, error) ? g_steal_pointer(&reader)
                                                                   : NULL;
}

void fractal_part_reader_free(FractalPartReader *reader)
{
    g_free(reader->filename);
    g_free(reader->shown);
    fractal_label_clear(&reader->label);
    g_free(reader);
}
