/* Parses .ggr files, and samples their segments as GIMP does. */
#include "color/segments.h"

#include "base/errors.h"
#include "base/text.h"

#include <math.h>

/* The number of colours sampled from a gradient: as many as the plug-in asks GIMP for. */
#define SAMPLES 4096
#define TINY 1e-10

typedef enum {
    BLEND_LINEAR,
    BLEND_CURVED,
    BLEND_SINE,
    BLEND_SPHERE_UP,
    BLEND_SPHERE_DOWN,
    BLEND_STEP,
} Blend;

typedef enum {
    SPACE_RGB,
    SPACE_HUE_UP,
    SPACE_HUE_DOWN,
} Space;

typedef enum {
    END_FIXED,
    END_FOREGROUND,
    END_CLEAR_FOREGROUND,
    END_BACKGROUND,
    END_CLEAR_BACKGROUND,
} End;

/* The indices of the numbers on a segment's line. Older files lack the last two. */
enum {
    LEFT,
    MIDDLE,
    RIGHT,
    COLORS,
    BLEND = COLORS + 8,
    SPACE,
    ENDS,
    NUMBERS = ENDS + 2,
};

typedef struct {
    gdouble numbers[NUMBERS];
} Segment;

static gdouble blend_linearly(gdouble middle, gdouble place)
{
    if (place <= middle)
        return middle < TINY ? 0 : 0.5 * place / middle;
    return 1 - middle < TINY ? 1 : 0.5 + 0.5 * (place - middle) / (1 - middle);
}

/* The share of the right end's colour. The middle and the place go from 0 to 1. */
static gdouble find_share(Blend blend, gdouble middle, gdouble place)
{
    const gdouble linear = blend_linearly(middle, place);

    switch (blend) {
    case BLEND_CURVED:
        return middle < TINY ? 1 : 1 - middle < TINY ? 0 : pow(place, -G_LN2 / log(middle));
    case BLEND_SINE:
        return (1 - cos(G_PI * linear)) / 2;
    case BLEND_SPHERE_UP:
        return sqrt(1 - (1 - linear) * (1 - linear));
    case BLEND_SPHERE_DOWN:
        return 1 - sqrt(1 - linear * linear);
    case BLEND_STEP:
        return place >= middle;
    default:
        return linear;
    }
}

/* The hue is in turns, and 0 for a gray. */
static void to_hsv(const gdouble *rgb, gdouble *hsv)
{
    const gdouble most = MAX(rgb[0], MAX(rgb[1], rgb[2]));
    const gdouble range = most - MIN(rgb[0], MIN(rgb[1], rgb[2]));
    const gsize top = rgb[0] == most ? 0 : rgb[1] == most ? 1 : 2;
    const gboolean is_gray = range <= 1e-4;
    const gdouble sixths =
        is_gray ? 0 : 2 * (gdouble)top + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range;

    hsv[0] = (sixths < 0 ? sixths + 6 : sixths) / 6;
    hsv[1] = is_gray ? 0 : range / most;
    hsv[2] = most;
}

static void blend_hues(Space space, const gdouble *left, const gdouble *right, gdouble share,
                       gdouble *rgb)
{
    const gdouble sense = space == SPACE_HUE_UP ? 1 : -1;
    gdouble from[3], to[3];

    to_hsv(left, from);
    to_hsv(right, to);

    /* Between equal hues, the blend goes all the way round the colour circle. */
    const gdouble way = sense * (to[0] - from[0]);
    const gdouble hue = from[0] + sense * (way > 0 ? way : 1 + way) * share;
    const gdouble saturation = from[1] + (to[1] - from[1]) * share;
    for (gsize c = 0; c < 3; c++) {
        const gdouble distance = fabs(remainder(6 * hue - 2 * (gdouble)c, 6));

        rgb[c] =
            (from[2] + (to[2] - from[2]) * share) * (1 - saturation * CLAMP(distance - 1, 0, 1));
    }
}

static void sample_segment(const gdouble *numbers, gdouble position, gdouble *rgba)
{
    const gdouble width = numbers[RIGHT] - numbers[LEFT];
    const gdouble *left = numbers + COLORS, *right = left + 4;
    const gdouble middle = width < TINY ? 0.5 : (numbers[MIDDLE] - numbers[LEFT]) / width;
    const gdouble place = width < TINY ? 0.5 : (position - numbers[LEFT]) / width;
    const gdouble share = find_share((Blend)numbers[BLEND], middle, CLAMP(place, 0, 1));

    for (gsize c = 0; c < 4; c++)
        rgba[c] = left[c] + (right[c] - left[c]) * share;
    if (numbers[SPACE] != SPACE_RGB)
        blend_hues((Space)numbers[SPACE], left, right, share, rgba);
}

static FractalPalette *sample(const GArray *segments)
{
    g_autofree gdouble *rgba = g_new(gdouble, (gsize)4 * SAMPLES);
    const Segment *segment = &g_array_index(segments, Segment, 0);
    gdouble position = 0;

    /* The position is accumulated step by step, as in GIMP, because its rounding decides on which
     * side of a segment's edge a sample falls. */
    for (gsize i = 0; i < SAMPLES; i++) {
        while (segment < &g_array_index(segments, Segment, segments->len - 1) &&
               MIN(position, 1) >= segment->numbers[RIGHT])
            segment++;
        sample_segment(segment->numbers, MIN(position, 1), rgba + 4 * i);
        position += 1.0 / (SAMPLES - 1);
    }
    return fractal_palette_new(rgba, SAMPLES);
}

static gboolean is_one_of(gdouble number, guint last)
{
    return number >= 0 && number <= last;
}

/* Reads a segment's numbers, and returns how many there were. As GIMP does, it ignores the line
 * from the first thing that is no number. A decimal comma is taken for a point. */
static guint read_numbers(const gchar *line, gdouble *numbers)
{
    g_autofree gchar *copy = g_strdelimit(g_strdup(line), ",", '.');
    gchar *cursor = copy, *end = NULL;
    guint n = 0;

    for (; n < NUMBERS; n++, cursor = end) {
        numbers[n] =
            n < BLEND ? g_ascii_strtod(cursor, &end) : (gdouble)g_ascii_strtoll(cursor, &end, 10);
        if (end == cursor || !isfinite(numbers[n]))
            break;
    }
    return n;
}

static gboolean parse_segment(const gchar *line, gdouble *numbers)
{
    const guint n = read_numbers(line, numbers);

    for (gsize end = 0; end < 2; end++) {
        const gdouble kind = numbers[ENDS + end];

        for (gsize c = 0; c < 4 && kind != END_FIXED; c++)
            numbers[COLORS + 4 * end + c] =
                c < 3 ? kind >= END_BACKGROUND : kind == END_FOREGROUND || kind == END_BACKGROUND;
    }
    return (n == ENDS || n == NUMBERS) && is_one_of(numbers[BLEND], BLEND_STEP) &&
           is_one_of(numbers[SPACE], SPACE_HUE_DOWN) &&
           is_one_of(numbers[ENDS], END_CLEAR_BACKGROUND) &&
           is_one_of(numbers[ENDS + 1], END_CLEAR_BACKGROUND);
}

/* The text's lines, trimmed, without the empty lines. */
static GStrv split_lines(const gchar *text)
{
    g_autofree gchar *copy = g_strdup(text);
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    gchar *cursor = copy;

    for (const gchar *raw = NULL; (raw = fractal_text_next_line(&cursor));) {
        g_autofree gchar *line = fractal_text_trim(raw);

        if (*line)
            g_strv_builder_add(lines, line);
    }
    return g_strv_builder_end(lines);
}

gchar *fractal_segments_get_name(const gchar *text)
{
    g_autofree gchar *start = g_strndup(text, 1024);
    g_auto(GStrv) lines = split_lines(start);

    return lines[0] && lines[1] && g_str_has_prefix(lines[1], "Name: ")
               ? fractal_text_trim(lines[1] + strlen("Name: "))
               : NULL;
}

static gboolean add_segment(GArray *segments, const gchar *line, gboolean is_last, GError **error)
{
    const gdouble start =
        segments->len > 0 ? g_array_index(segments, Segment, segments->len - 1).numbers[RIGHT] : 0;
    Segment segment = {{0}};
    const gdouble *numbers = segment.numbers;

    if (!line || !parse_segment(line, segment.numbers))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("Its segment %u is missing or damaged."), segments->len + 1);
    if (numbers[LEFT] != start || numbers[MIDDLE] < start || numbers[RIGHT] < numbers[MIDDLE] ||
        (is_last && numbers[RIGHT] != 1))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("Its segment %u is out of place. Segments must go from 0 to 1 with "
                              "no gaps, and each must hold its midpoint."),
                            segments->len + 1);
    g_array_append_val(segments, segment);
    return TRUE;
}

static GArray *read_segments(const gchar *text, GError **error)
{
    g_auto(GStrv) lines = split_lines(text);
    g_autoptr(GArray) segments = g_array_new(FALSE, FALSE, sizeof(Segment));
    gchar **line = lines[0] && g_str_has_prefix(lines[0], FRACTAL_GGR_MAGIC) ? lines + 1 : NULL;

    if (line && *line && g_str_has_prefix(*line, "Name:"))
        line++;

    const gint64 count = line && *line ? g_ascii_strtoll(*line, NULL, 10) : 0;
    if (count < 1) {
        fractal_fail(error, FRACTAL_ERROR_INVALID, _("It is not a GIMP gradient."));
        return NULL;
    }
    while (segments->len < count)
        if (!add_segment(segments, *++line, segments->len + 1 == count, error))
            return NULL;
    return g_steal_pointer(&segments);
}

gboolean fractal_segments_are_sound(const gchar *text)
{
    g_autoptr(GArray) segments = read_segments(text, NULL);

    return segments != NULL;
}

FractalPalette *fractal_segments_parse(const gchar *text, GError **error)
{
    g_autoptr(GArray) segments = read_segments(text, error);

    return segments ? sample(segments) : NULL;
}
