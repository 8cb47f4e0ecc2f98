/* Normalizes a formula's text, and scans its names and numbers. */
#include "custom/language/source.h"

#define DIGITS "0123456789"

/* A character as lower-case ASCII, or 0 for a blank. Also maps the minus and multiplication signs
 * of word processors and web pages. */
static gchar to_plain(gunichar c)
{
    if (c == '\n' || c == '\r')
        return '\n';
    if (g_unichar_isspace(c) || c == 0xfeff || c == 0x200b || c == '\v')
        return '\0';
    if ((c >= 0x2010 && c <= 0x2014) || c == 0x2212)
        return '-';
    if (c == 0xd7 || c == 0xb7)
        return '*';
    return g_ascii_tolower((gchar)(c > ' ' && c < 0x80 ? c : FRACTAL_STRANGE_CHARACTER));
}

static void cut(FractalSource *source, gsize length)
{
    g_string_truncate(source->text, length);
    g_array_set_size(source->offsets, (guint)length);
}

FractalSource fractal_source_new(const gchar *text)
{
    FractalSource source = {g_string_new(NULL), g_array_new(FALSE, FALSE, sizeof(guint))};
    gboolean is_entry = FALSE;
    const gchar *c = text;

    for (; *c && !(is_entry && *c == '}'); c = g_utf8_next_char(c)) {
        const gchar plain = to_plain(g_utf8_get_char(c));
        const guint offset = (guint)(c - text);
        const gsize length = source.text->len;

        if (plain == ';') {
            c = g_utf8_prev_char(c + strcspn(c, "\r\n"));
        } else if (plain == '{' && !is_entry) {
            is_entry = TRUE;
            cut(&source, 0);
        } else if (plain == '\n' && length > 0 && source.text->str[length - 1] == '\\') {
            cut(&source, length - 1);
            c += c[0] == '\r' && c[1] == '\n';
        } else if (plain) {
            g_string_append_c(source.text, plain);
            g_array_append_val(source.offsets, offset);
        }
    }

    const guint end = (guint)(c - text);
    g_array_append_val(source.offsets, end);
    return source;
}

void fractal_source_clear(FractalSource *source)
{
    g_string_free(source->text, TRUE);
    g_array_unref(source->offsets);
}

gsize fractal_source_measure_name(const gchar *start)
{
    gsize length = 0;

    while (!g_ascii_isdigit(*start) && (g_ascii_isalnum(start[length]) || start[length] == '_'))
        length++;
    return length;
}

gsize fractal_source_measure_number(const gchar *start)
{
    const gchar *end = start + strspn(start, DIGITS);

    if (*end == '.' && (end > start || g_ascii_isdigit(end[1])))
        end += 1 + strspn(end + 1, DIGITS);
    if (end > start && *end == 'e') {
        const gchar *exponent = end + (end[1] == '-' || end[1] == '+' ? 2 : 1);

        if (g_ascii_isdigit(*exponent))
            end = exponent + strspn(exponent, DIGITS);
    }
    return (gsize)(end - start);
}

gboolean fractal_source_mentions(const gchar *text, const gchar *name)
{
    g_auto(FractalSource) source = fractal_source_new(text ? text : "");

    for (const gchar *c = source.text->str; *c;) {
        const gsize length = fractal_source_measure_name(c) + fractal_source_measure_number(c);

        if (length == strlen(name) && strncmp(c, name, length) == 0)
            return TRUE;
        c += MAX(length, 1);
    }
    return FALSE;
}
