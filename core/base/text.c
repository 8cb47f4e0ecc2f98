/* Trims and normalizes typed words and numbers, and splits text into lines. */
#include "base/text.h"

#include <math.h>

#define DIGITS "0123456789"

static gboolean is_blank(const gchar *character)
{
    const gunichar c = g_utf8_get_char(character);

    /* Zero-width spaces and byte-order marks come along when text is pasted. */
    return g_unichar_isspace(c) || c == 0xfeff || c == 0x200b;
}

gchar *fractal_text_trim(const gchar *bytes)
{
    g_autofree gchar *valid = g_utf8_make_valid(bytes, -1);
    const gchar *text = valid, *end = text + strlen(text);

    while (text < end && is_blank(text))
        text = g_utf8_next_char(text);
    while (end > text && is_blank(g_utf8_prev_char(end)))
        end = g_utf8_prev_char(end);
    return g_strndup(text, (gsize)(end - text));
}

gchar *fractal_text_to_word(const gchar *text)
{
    static const gchar *const british[][2] = {
        {"centre", "center"}, {"colour", "color"}, {"equalise", "equalize"}};
    g_autofree gchar *trimmed = fractal_text_trim(text);
    GString *word = g_string_ascii_down(g_string_new(g_strdelimit(trimmed, "_ ", '-')));

    for (gsize i = 0; i < G_N_ELEMENTS(british); i++)
        g_string_replace(word, british[i][0], british[i][1], 1);
    return g_string_free(word, FALSE);
}

static gchar plain_number_character(gunichar c)
{
    /* The hyphens and dashes that word processors make, and the true minus sign. */
    if ((c >= 0x2010 && c <= 0x2014) || c == 0x2212)
        return '-';
    if (c == ',')
        return '.';
    return g_ascii_tolower((gchar)(c < 0x80 ? c : '?'));
}

static gboolean is_decimal(const gchar *text)
{
    text += *text == '-' || *text == '+';
    gsize digits = strspn(text, DIGITS);
    text += digits;
    if (*text == '.') {
        const gsize decimals = strspn(++text, DIGITS);
        digits += decimals;
        text += decimals;
    }
    if (digits == 0 || *text != 'e')
        return digits > 0 && *text == '\0';
    text += text[1] == '-' || text[1] == '+' ? 2 : 1;
    return *text != '\0' && text[strspn(text, DIGITS)] == '\0';
}

gchar *fractal_text_to_decimal(const gchar *text)
{
    g_autofree gchar *trimmed = fractal_text_trim(text);
    g_autoptr(GString) plain = g_string_new(NULL);

    for (const gchar *c = trimmed; *c; c = g_utf8_next_char(c))
        g_string_append_c(plain, plain_number_character(g_utf8_get_char(c)));
    return is_decimal(plain->str) ? g_strdup(plain->str + (plain->str[0] == '+')) : NULL;
}

gchar *fractal_text_from_double(gdouble value)
{
    static const gchar *const formats[] = {"%.15g", "%.16g", "%.17g"};
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];

    for (gsize i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(text, sizeof text, formats[i], value == 0 ? fabs(value) : value);
        if (g_ascii_strtod(text, NULL) == value)
            break;
    }
    return g_strdup(text);
}

gchar *fractal_text_next_line(gchar **cursor)
{
    gchar *line = *cursor;
    gchar *end = line + strcspn(line, "\r\n");

    if (*line == '\0')
        return NULL;
    *cursor = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
    *end = '\0';
    return line;
}
