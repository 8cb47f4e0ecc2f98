/* Parses and prints colours and lists of colours, and converts sRGB to linear light. */
#include "base/colors.h"

#include "base/errors.h"
#include "base/text.h"

#include <math.h>

gboolean fractal_color_parse(const gchar *text, guint32 *color)
{
    if (g_ascii_strcasecmp(text, "transparent") == 0) {
        *color = 0;
        return TRUE;
    }
    if (*text++ != '#')
        return FALSE;

    const gsize length = strspn(text, "0123456789abcdefABCDEF");
    if (text[length] != '\0' || (length != 3 && length != 6 && length != 8))
        return FALSE;
    guint32 digits = (guint32)g_ascii_strtoull(text, NULL, 16);
    if (length == 3)
        digits = ((digits & 0xf00) << 8 | (digits & 0xf0) << 4 | (digits & 0xf)) * 0x11;
    *color = length == 8 ? digits : digits << 8 | 0xff;
    return TRUE;
}

gchar *fractal_color_to_text(guint32 color)
{
    if (color == 0)
        return g_strdup("transparent");
    if ((color & 0xff) == 0xff)
        return g_strdup_printf("#%06x", color >> 8);
    return g_strdup_printf("#%08x", color);
}

void fractal_color_to_rgba(guint32 color, gdouble rgba[4])
{
    for (guint i = 0; i < 4; i++)
        rgba[i] = (color >> (24 - 8 * i) & 0xff) / 255.0;
}

guint32 fractal_color_from_rgba(const gdouble rgba[4])
{
    guint32 color = 0;

    for (guint i = 0; i < 4; i++)
        color = color << 8 | (guint32)lround(rgba[i] * 255);
    return color;
}

guint32 fractal_color_blend(guint32 from, guint32 to, gdouble position)
{
    gdouble rgba[4], last[4];

    fractal_color_to_rgba(from, rgba);
    fractal_color_to_rgba(to, last);
    for (gsize i = 0; i < 4; i++)
        rgba[i] += (last[i] - rgba[i]) * position;
    return fractal_color_from_rgba(rgba);
}

gboolean fractal_gradient_is_list(const gchar *text)
{
    /* A gradient may well be called "#1 favourite". */
    return g_regex_match_simple("^(#[[:xdigit:]]*\\s*(,|$)|#.*,\\s*#|transparent\\s*,)", text,
                                G_REGEX_CASELESS, 0);
}

GArray *fractal_color_list_parse(const gchar *text, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", FRACTAL_MAX_COLORS + 1);
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    if (g_strv_length(parts) > FRACTAL_MAX_COLORS) {
        fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("The limit is %d colors."),
                     FRACTAL_MAX_COLORS);
        return NULL;
    }
    for (gchar **part = parts; *part; part++) {
        g_autofree gchar *trimmed = fractal_text_trim(*part);
        guint32 color = 0;

        if (!fractal_color_parse(trimmed, &color)) {
            g_autofree gchar *excerpt = fractal_excerpt(trimmed);
            fractal_fail(error, FRACTAL_ERROR_INVALID, _("'%s' is not a color."), excerpt);
            return NULL;
        }
        g_array_append_val(colors, color);
    }
    return g_steal_pointer(&colors);
}

gchar *fractal_color_list_to_text(const GArray *colors)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < colors->len; i++) {
        const guint32 color = g_array_index(colors, guint32, i);
        g_autofree gchar *part = color ? fractal_color_to_text(color) : g_strdup("#00000000");

        g_string_append_printf(text, "%s%s", i > 0 ? "," : "", part);
    }
    return g_string_free(text, FALSE);
}

FractalLight fractal_color_to_light(const gdouble rgba[4])
{
    FractalLight light = {0, 0, 0, (gfloat)rgba[3]};
    for (guint i = 0; i < 3; i++) {
        const gdouble v = rgba[i];
        light[i] = (gfloat)(rgba[3] * (v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4)));
    }
    return light;
}
