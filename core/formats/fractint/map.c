/* Fractint's palettes: .map files, the packed "colors" of .par files, and the VGA default. */
#include "base/errors.h"
#include "base/text.h"
#include "formats/fractint/palettes.h"

#define SIX_BITS "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_`abcdefghijklmnopqrstuvwxyz"

static void add_color(GArray *colors, const guint levels[3], guint most)
{
    guint32 color = 0xff;

    for (guint c = 0; c < 3; c++)
        color |= (levels[c] * 255 + most / 2) / most << (24 - 8 * c);
    g_array_append_val(colors, color);
}

static gboolean parse_line(const gchar *line, guint levels[3])
{
    for (guint c = 0; c < 3; c++) {
        gchar *end = NULL;

        line += strspn(line, " \t,");

        const guint64 level = g_ascii_strtoull(line, &end, 10);
        if (!g_ascii_isdigit(*line) || level > 255 || (*end == '.' && g_ascii_isdigit(end[1])))
            return FALSE;
        levels[c] = (guint)level;
        line = end;
    }
    return TRUE;
}

GArray *fractal_map_parse(const gchar *text, GError **error)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autofree gchar *copy = g_strdup(text);
    gchar *cursor = copy;
    const gchar *raw = NULL;

    for (guint number = 1;
         colors->len < FRACTAL_MAP_SIZE && (raw = fractal_text_next_line(&cursor)); number++) {
        g_autofree gchar *line = fractal_text_trim(raw);
        g_autofree gchar *excerpt = fractal_excerpt(line);
        guint levels[3];

        if (parse_line(line, levels)) {
            add_color(colors, levels, 255);
        } else if (g_ascii_isdigit(*line) || (*line == '-' && g_ascii_isdigit(line[1]))) {
            fractal_fail(error, FRACTAL_ERROR_INVALID,
                         _("Line %u cannot be '%s': it takes red, green and blue, each a whole "
                           "number from 0 to 255."),
                         number, excerpt);
            return NULL;
        }
    }
    if (colors->len > 0)
        return g_steal_pointer(&colors);
    fractal_fail(error, FRACTAL_ERROR_INVALID, _("It has no colors."));
    return NULL;
}

/* Appends `between` colours interpolated from `from` to `to`, and then `to` itself. */
static void add_shades(GArray *colors, const guint from[3], const guint to[3], guint between)
{
    for (guint k = 1; k <= between + 1 && colors->len < FRACTAL_MAP_SIZE; k++) {
        guint levels[3];

        for (guint c = 0; c < 3; c++)
            levels[c] =
                (k * to[c] + (between + 1 - k) * from[c] + (between + 1) / 2) / (between + 1);
        add_color(colors, levels, 63);
    }
}

GArray *fractal_map_decode(const gchar *text)
{
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
    guint last[3] = {0};

    while (*text && colors->len < FRACTAL_MAP_SIZE) {
        guint64 between = 0;
        guint levels[3];

        if (*text == '<') {
            gchar *end = NULL;

            between = g_ascii_strtoull(text + 1, &end, 10);
            if (*end != '>' || between >= FRACTAL_MAP_SIZE || colors->len == 0)
                return NULL;
            text = end + 1;
        }
        if (strspn(text, SIX_BITS) < 3)
            return NULL;
        for (guint c = 0; c < 3; c++)
            levels[c] = (guint)strcspn(SIX_BITS, (const gchar[]){*text++, '\0'});
        add_shades(colors, last, levels, (guint)between);
        memcpy(last, levels, sizeof last);
    }
    return colors->len > 0 ? g_steal_pointer(&colors) : NULL;
}

/* 24 hues, from blue through red and green. Each channel climbs five levels, stays, and falls. */
static void add_hues(GArray *colors, const guint steps[5])
{
    for (gint hue = 0; hue < 24; hue++) {
        guint levels[3];

        for (gint c = 0; c < 3; c++)
            levels[c] = steps[CLAMP(8 - ABS((hue + 28 - 8 * c) % 24 - 12), 0, 4)];
        add_color(colors, levels, 63);
    }
}

/* The default palette, with the levels of IBM's VGA. */
GArray *fractal_map_new_default(void)
{
    static const guint grays[] = {0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63};
    static const guint rings[][5] = {
        {0, 16, 31, 47, 63}, {31, 39, 47, 55, 63}, {45, 49, 54, 58, 63},
        {0, 7, 14, 21, 28},  {14, 17, 21, 24, 28}, {20, 22, 24, 26, 28},
        {0, 4, 8, 12, 16},   {8, 10, 12, 14, 16},  {11, 12, 13, 15, 16}};
    GArray *colors = g_array_new(FALSE, FALSE, sizeof(guint32));

    /* The first 16 colours have a bit each for blue, green, red and brightness. Dark yellow is made
     * brown. */
    for (guint i = 0; i < 16; i++)
        add_color(colors,
                  (const guint[]){(i >> 2 & 1) * 2 + i / 8, (i & 2) + i / 8 - (i == 6),
                                  (i & 1) * 2 + i / 8},
                  3);
    for (gsize i = 0; i < G_N_ELEMENTS(grays); i++)
        add_color(colors, (const guint[]){grays[i], grays[i], grays[i]}, 63);
    for (gsize i = 0; i < G_N_ELEMENTS(rings); i++)
        add_hues(colors, rings[i]);
    while (colors->len < FRACTAL_MAP_SIZE)
        add_color(colors, (const guint[]){0, 0, 0}, 63);
    return colors;
}

void fractal_map_complete(GArray *colors)
{
    while (colors->len < FRACTAL_MAP_SIZE)
        add_color(colors, (const guint[]){40, 40, 40}, 63);
}
