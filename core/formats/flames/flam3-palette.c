/* Reads a flame's palette, in each of the forms that flam3 takes, as a list of 256 colours. */
#include "base/colors.h"
#include "base/errors.h"
#include "base/input.h"
#include "formats/flames/flam3.h"

#include <math.h>

#define COLORS FRACTAL_FLAM3_COLORS
#define MOST_COLORS 4096

/* Red, green, blue and alpha from 0 to 255. */
typedef struct {
    gdouble rgba[4];
    gboolean is_set;
} Entry;

/* The entries have 8 digits in the last two. */
typedef enum {
    LAYOUT_RGB,
    LAYOUT_RGBA,
    LAYOUT_0RGB,
} Layout;

static GArray *entries_new(void)
{
    return g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Entry)), COLORS);
}

static Entry *get_entry(GArray *entries, guint index)
{
    if (index >= entries->len)
        g_array_set_size(entries, index + 1);
    return &g_array_index(entries, Entry, index);
}

/* Reads hex digits and white space. FALSE if anything else is there, or too many colours. */
static gboolean read_hex(GArray *entries, const gchar *text, Layout layout)
{
    const guint size = layout == LAYOUT_RGB ? 6 : 8;
    guint32 color = 0;
    guint digits = 0;

    for (; *text && digits < size * MOST_COLORS; text++) {
        if (g_ascii_isspace(*text))
            continue;
        if (!g_ascii_isxdigit(*text))
            return FALSE;
        color = color << 4 | (guint32)g_ascii_xdigit_value(*text);
        if (++digits % size == 0) {
            const guint32 rgba = layout == LAYOUT_RGBA ? color : color << 8 | 0xff;

            *get_entry(entries, digits / size - 1) =
                (Entry){{rgba >> 24, rgba >> 16 & 0xff, rgba >> 8 & 0xff, rgba & 0xff}, TRUE};
        }
    }
    return digits % size == 0 && text[strspn(text, " \t\r\n")] == '\0';
}

static void read_block(FractalImport *import, GArray *entries, const FractalElement *element,
                       const gchar *text, Layout layout)
{
    if (!text || read_hex(entries, text, layout))
        return;

    g_autofree gchar *reason =
        g_strdup_printf(_("It takes up to %d colors, of %d hexadecimal digits each."), MOST_COLORS,
                        layout == LAYOUT_RGB ? 6 : 8);
    fractal_import_refuse(import, element->tag, text, reason);
}

static void read_color(FractalImport *import, GArray *entries, const FractalElement *color)
{
    const gdouble index = fractal_element_get_number(import, color, "index", -1);
    Entry entry = {{0, 0, 0, 255}, TRUE};

    if (index < 0 || index >= MOST_COLORS) {
        if (!import->error)
            fractal_check_number("<color index>", index, 0, MOST_COLORS - 1, &import->error);
        return;
    }
    fractal_element_read(import, color, "rgb", 3, entry.rgba);
    fractal_element_read(import, color, "rgba", 4, entry.rgba);
    fractal_element_read(import, color, "a", 1, &entry.rgba[3]);
    *get_entry(entries, (guint)index) = entry;
}

static void read_element(FractalImport *import, GArray *entries, const FractalElement *element)
{
    const gboolean has_alpha = g_strcmp0(fractal_element_get(element, "format"), "RGBA") == 0;

    if (g_str_equal(element->tag, "color"))
        read_color(import, entries, element);
    else if (g_str_equal(element->tag, "colors"))
        read_block(import, entries, element, fractal_element_get(element, "data"), LAYOUT_0RGB);
    else if (g_str_equal(element->tag, "palette"))
        read_block(import, entries, element, element->text->str,
                   has_alpha ? LAYOUT_RGBA : LAYOUT_RGB);
}

/* Fills each gap linearly, wrapping round. FALSE if no entry is set. */
static gboolean fill_gaps(GArray *entries)
{
    const guint n = entries->len;
    gboolean has_any = FALSE;

    for (guint start = 0; start < n; start++) {
        const Entry *first = get_entry(entries, start);
        guint gap = 1;

        while (first->is_set && !get_entry(entries, (start + gap) % n)->is_set)
            gap++;

        const Entry *last = get_entry(entries, (start + gap) % n);
        for (guint i = 1; i < gap; i++)
            for (guint k = 0; k < 4; k++)
                get_entry(entries, (start + i) % n)->rgba[k] =
                    first->rgba[k] + (last->rgba[k] - first->rgba[k]) * i / gap;
        has_any |= first->is_set;
    }
    return has_any;
}

/* Each of our colours is the mean of its share of the entries. */
static void put_entries(FractalImport *import, GArray *entries)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 0; i < COLORS; i++) {
        const guint start = i * entries->len / COLORS, end = (i + 1) * entries->len / COLORS;
        gdouble rgba[4] = {0};

        for (guint j = start; j < end; j++)
            for (guint k = 0; k < 4; k++)
                rgba[k] += CLAMP(get_entry(entries, j)->rgba[k], 0, 255) / 255 / (end - start);
        g_array_append_vals(colors, &(guint32){fractal_color_from_rgba(rgba)}, 1);
    }
    fractal_import_put_colors(import, colors);
}

/* Advances a colour's hue, in HSV, by so many turns. */
static void turn_hue(gdouble rgb[3], gdouble turns)
{
    const gdouble most = MAX(MAX(rgb[0], rgb[1]), rgb[2]);
    const gdouble range = most - MIN(MIN(rgb[0], rgb[1]), rgb[2]);
    const guint top = most == rgb[0] ? 0 : most == rgb[1] ? 1 : 2;

    if (range == 0)
        return;

    /* In sixths of a turn: red is 0, green 2 and blue 4. */
    const gdouble hue = 2 * top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range + 6 * turns;
    for (guint k = 0; k < 3; k++) {
        const gdouble distance = fabs(remainder(hue - 2 * k, 6));

        rgb[k] = most - range * CLAMP(distance - 1, 0, 1);
    }
}

/* The text of flam3's file of palettes, from where flam3 itself looks for it; or NULL. */
static gchar *read_installed(void)
{
    const gchar *chosen = g_getenv("flam3_palettes");
    gchar *text = NULL;

    if (chosen)
        return fractal_input_read_long(chosen, NULL);
    for (const gchar *const *folder = g_get_system_data_dirs(); *folder && !text; folder++) {
        g_autofree gchar *path = g_build_filename(*folder, "flam3", "flam3-palettes.xml", NULL);

        text = fractal_input_read_long(path, NULL);
    }
    return text;
}

static gboolean read_numbered(GArray *entries, gdouble number)
{
    g_autofree gchar *text = read_installed();
    g_autofree gchar *mark = g_strdup_printf("<palette number=\"%.0f\"", number);
    const gchar *start = text ? strstr(text, mark) : NULL;
    const gchar *end = start ? strstr(start, "/>") : NULL;
    g_autoptr(GPtrArray) elements =
        end ? fractal_elements_from_xml(start, end + 2 - start, TRUE, NULL) : NULL;
    const gchar *data = elements ? fractal_element_get(elements->pdata[0], "data") : NULL;

    return data && read_hex(entries, data, LAYOUT_0RGB) && fill_gaps(entries);
}

gboolean fractal_flam3_put_numbered(FractalImport *import, gdouble number, gdouble hue)
{
    g_autoptr(GArray) entries = entries_new();

    if (!read_numbered(entries, number)) {
        fractal_note(
            import->notes,
            _("Palette %.0f of flam3-palettes.xml is not installed, so the colors differ."),
            number);
        return FALSE;
    }
    for (guint i = 0; i < entries->len; i++)
        turn_hue(get_entry(entries, i)->rgba, fmod(hue, 1));
    put_entries(import, entries);
    return TRUE;
}

void fractal_flam3_read_palette(FractalImport *import, const GPtrArray *elements)
{
    const FractalElement *flame = elements->pdata[0];
    const gdouble number = fractal_element_get_number(import, flame, "palette", -1);
    g_autoptr(GArray) entries = entries_new();

    if (number >= 0 && fractal_flam3_put_numbered(
                           import, number, fractal_element_get_number(import, flame, "hue", 0)))
        return;
    for (guint i = 1; i < elements->len && !import->error; i++)
        read_element(import, entries, elements->pdata[i]);
    if (fill_gaps(entries))
        put_entries(import, entries);
    else if (number < 0)
        fractal_note(import->notes, _("It has no palette, so the colors are ours."));
}
