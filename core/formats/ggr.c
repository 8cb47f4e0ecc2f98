/* Writes a palette as a .ggr file, merging colours into linear segments. */
#include "formats/ggr.h"

#include "base/output.h"
#include "color/palette.h"

#include <math.h>

/* A colour this near to the line between two others needs no segment of its own. */
#define TOLERANCE (0.6 / 255)

static void get_color(const FractalPalette *palette, gsize index, gdouble rgba[4])
{
    fractal_palette_sample(palette,
                           (gdouble)index / (gdouble)(fractal_palette_get_size(palette) - 1), rgba);
}

static gboolean is_straight(const FractalPalette *palette, gsize first, gsize last)
{
    gdouble left[4], right[4], own[4];

    get_color(palette, first, left);
    get_color(palette, last, right);
    for (gsize i = first + 1; i < last; i++) {
        const gdouble t = (gdouble)(i - first) / (gdouble)(last - first);

        get_color(palette, i, own);
        for (gsize c = 0; c < 4; c++)
            if (fabs(left[c] + t * (right[c] - left[c]) - own[c]) > TOLERANCE)
                return FALSE;
    }
    return TRUE;
}

/* Writes a segment's line: left end, middle and right end; two colours; and "0 0" for a linear
 * blend in RGB. */
static void add_segment(GString *text, const FractalPalette *palette, gsize first, gsize last)
{
    const gdouble gaps = (gdouble)(fractal_palette_get_size(palette) - 1);
    gdouble numbers[11] = {(gdouble)first / gaps, (gdouble)(first + last) / 2 / gaps,
                           (gdouble)last / gaps};
    gchar digits[G_ASCII_DTOSTR_BUF_SIZE];

    get_color(palette, first, numbers + 3);
    get_color(palette, last, numbers + 7);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        g_string_append_printf(text, "%s ",
                               g_ascii_formatd(digits, sizeof digits, "%f", numbers[i]));
    g_string_append(text, "0 0\n");
}

gboolean fractal_save_ggr(const FractalPalette *palette, const gchar *filename, GError **error)
{
    const gsize end = fractal_palette_get_size(palette) - 1;
    g_autofree gchar *name = g_strdelimit(g_filename_display_basename(filename), "\r\n", ' ');
    g_autoptr(GString) segments = g_string_new(NULL);
    guint n = 0;

    if (strrchr(name, '.') && strrchr(name, '.') > name)
        *strrchr(name, '.') = '\0';
    for (gsize first = 0, last = 1; first < end; first = last++, n++) {
        while (last < end && last < first + end / 8 && is_straight(palette, first, last + 1))
            last++;
        add_segment(segments, palette, first, last);
    }

    g_autofree gchar *text =
        g_strdup_printf("GIMP Gradient\nName: %s\n%u\n%s", name, n, segments->str);
    return fractal_output_save(filename, text, error);
}
