/* Reads text files, detects their encoding, and converts them to UTF-8. */
#include "base/input.h"

#include "base/errors.h"
#include "base/text.h"

#include <glib/gstdio.h>

#define MOST_FROM_DOS (32 << 20)
#define MOST_LONG (64 << 20)

static gboolean starts_with(const guint8 *bytes, gsize size, const gchar *mark, gsize length)
{
    return size >= length && memcmp(bytes, mark, length) == 0;
}

/* Every supported file starts with ASCII, so zero bytes reveal UTF-16 even without a BOM. */
static const gchar *detect_encoding(const guint8 *bytes, gsize size, const gchar *code_page)
{
    if (starts_with(bytes, size, "\xff\xfe\0\0", 4))
        return "UTF-32LE";
    if (starts_with(bytes, size, "\0\0\xfe\xff", 4))
        return "UTF-32BE";
    if (starts_with(bytes, size, "\xff\xfe", 2) || (size >= 2 && bytes[0] && !bytes[1]))
        return "UTF-16LE";
    if (starts_with(bytes, size, "\xfe\xff", 2) || (size >= 2 && !bytes[0] && bytes[1]))
        return "UTF-16BE";
    return g_utf8_validate_len((const gchar *)bytes, size, NULL) ? "UTF-8" : code_page;
}

static gboolean is_text(const gchar *text, gsize length)
{
    for (gsize i = 0; i < length; i++)
        if ((guchar)text[i] < ' ' && !g_ascii_isspace(text[i]))
            return FALSE;
    return g_utf8_validate_len(text, length, NULL);
}

/* Replaces control characters by spaces, if they are few. Files that were joined, mailed or printed
 * have stray ones, such as end-of-file marks; many of them mean a binary file. */
static void blank_controls(gchar *text, gsize length)
{
    gsize controls = 0;

    for (gsize i = 0; i < length; i++)
        controls += (guchar)text[i] < ' ' && !g_ascii_isspace(text[i]);
    for (gsize i = 0; controls <= 2 + length / 50 && i < length; i++)
        if ((guchar)text[i] < ' ' && !g_ascii_isspace(text[i]))
            text[i] = ' ';
}

gchar *fractal_input_decode(const guint8 *bytes, gsize size, gboolean is_from_dos, GError **error)
{
    const gchar *encoding = detect_encoding(bytes, size, is_from_dos ? "CP437" : "WINDOWS-1252");
    gsize length = 0;
    g_autofree gchar *text = g_convert(size ? (const gchar *)bytes : "", (gssize)size, "UTF-8",
                                       encoding, NULL, &length, NULL);

    /* Windows-1252 leaves five bytes undefined. Windows accepts them, and a comment in the file may
     * hold them, so fall back to Latin-1. */
    if (!text && g_str_equal(encoding, "WINDOWS-1252"))
        text = g_convert((const gchar *)bytes, (gssize)size, "UTF-8", "ISO-8859-1", NULL, &length,
                         NULL);
    /* Strip DOS's end-of-file mark (Ctrl-Z), and the zero bytes that some programs pad with. */
    while (text && length > 0 && (text[length - 1] == '\x1a' || text[length - 1] == '\0'))
        text[--length] = '\0';
    if (text && is_from_dos)
        blank_controls(text, length);
    if (!text || !is_text(text, length)) {
        fractal_fail(error, FRACTAL_ERROR_INVALID,
                     _("It is not a text file, so it holds no recipe."));
        return NULL;
    }

    g_autofree gchar *trimmed = fractal_text_trim(text);
    if (*trimmed == '\0') {
        fractal_fail(error, FRACTAL_ERROR_INVALID, _("The file is empty."));
        return NULL;
    }
    return g_strdup(text + (g_str_has_prefix(text, "\xef\xbb\xbf") ? 3 : 0));
}

static gboolean check_kind(GFile *file, GError **error)
{
    switch (g_file_query_file_type(file, G_FILE_QUERY_INFO_NONE, NULL)) {
    case G_FILE_TYPE_UNKNOWN:
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("There is no such file."));
    case G_FILE_TYPE_DIRECTORY:
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("It is a folder, not a file."));
    case G_FILE_TYPE_SPECIAL:
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("It is a device or a pipe, not a file."));
    default:
        return TRUE;
    }
}

static gchar *read_text(const gchar *filename, gsize most, gboolean is_from_dos, GError **error)
{
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), filename);
    g_autoptr(GFileInputStream) stream =
        check_kind(file, error) ? g_file_read(file, NULL, error) : NULL;
    g_autofree guint8 *bytes = g_malloc(most + 1);
    gsize size = 0;

    if (!stream ||
        !g_input_stream_read_all(G_INPUT_STREAM(stream), bytes, most + 1, &size, NULL, error))
        return NULL;
    if (size > most) {
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE,
                     _("The file is too large: the limit is %u MiB."), (guint)(most >> 20));
        return NULL;
    }
    return fractal_input_decode(bytes, size, is_from_dos, error);
}

gchar *fractal_input_read(const gchar *filename, GError **error)
{
    return read_text(filename, FRACTAL_MAX_TEXT, FALSE, error);
}

gchar *fractal_input_read_long(const gchar *filename, GError **error)
{
    return read_text(filename, MOST_LONG, FALSE, error);
}

gchar *fractal_input_read_from_dos(const gchar *filename, GError **error)
{
    return read_text(filename, MOST_FROM_DOS, TRUE, error);
}

GBytes *fractal_input_peek(const gchar *filename, glong offset, gsize most)
{
    FILE *file = g_file_test(filename, G_FILE_TEST_IS_REGULAR) ? g_fopen(filename, "rb") : NULL;
    guint8 *bytes = g_malloc(most);
    const gsize size = file && fseek(file, offset, offset < 0 ? SEEK_END : SEEK_SET) == 0
                           ? fread(bytes, 1, most, file)
                           : 0;

    if (file)
        (void)fclose(file);
    return g_bytes_new_take(bytes, size);
}

gboolean fractal_file_has_extension(const gchar *filename, const gchar *extension)
{
    const gchar *own = strrchr(filename, '.');

    return own && g_ascii_strcasecmp(own, extension) == 0;
}
