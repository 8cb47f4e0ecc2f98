/* Reads the colouring of a Kalles Fraktaler (KF) file. With n KF's count and m its colour method,
 * the place in its palette is m(n) / IterDiv + ColorOffset, modulo the number of places. */
#include "base/colors.h"
#include "base/errors.h"
#include "base/text.h"
#include "formats/kfr.h"

#include <math.h>

/* With KF's Smooth off, each place's colour is listed this many times, to make a step. */
#define STEP_LENGTH 8

gdouble fractal_kfr_get_shift(gboolean bands, gdouble radius, gdouble power)
{
    return (bands ? 0 : log(log(radius)) / log(power)) - 1;
}

/* Triples of blue, green and red. NULL if there are none. */
static GArray *read_triples(FractalFields *fields, const gchar *key)
{
    const gchar *cursor = fractal_fields_get(fields, key);
    g_autoptr(GArray) colors = g_array_new(FALSE, FALSE, sizeof(guint32));
    guint32 color = 0xff;
    guint n = 0;

    for (gchar *end = NULL; cursor && *cursor; cursor = end + strspn(end, ", \t")) {
        const guint64 level = g_ascii_strtoull(cursor, &end, 10);

        if (end == cursor || level > 255)
            break;
        color |= (guint32)level << (8 + 8 * (n % 3));
        if (++n % 3 == 0) {
            g_array_append_val(colors, color);
            color = 0xff;
        }
    }
    if (cursor && (*cursor || n % 3 != 0))
        fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID,
                              _("It must be triples of numbers from 0 to 255."));
    return colors->len > 0 ? g_steal_pointer(&colors) : NULL;
}

/* The colour at a place of KF's palette. KF eases between colours with half a sine wave. */
static guint32 color_at(const GArray *colors, guint place)
{
    const guint reached = place * colors->len, left = reached / FRACTAL_KFR_PLACES;
    const gdouble blend = (1 - cos(G_PI * (reached % FRACTAL_KFR_PLACES) / FRACTAL_KFR_PLACES)) / 2;
    gdouble from[4], to[4];

    fractal_color_to_rgba(g_array_index(colors, guint32, left % colors->len), from);
    fractal_color_to_rgba(g_array_index(colors, guint32, (left + 1) % colors->len), to);
    for (gsize c = 0; c < 4; c++)
        from[c] += blend * (to[c] - from[c]);
    return fractal_color_from_rgba(from);
}

static void read_gradient(FractalFields *fields, FractalRecipe *recipe, const GArray *colors)
{
    const guint length = fractal_fields_get_number(fields, "Smooth", 1) != 0 ? 1 : STEP_LENGTH;
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 0; i <= length * FRACTAL_KFR_PLACES; i++) {
        const guint32 color = color_at(colors, i / length);

        g_array_append_val(places, color);
    }

    g_autofree gchar *text = fractal_color_list_to_text(places);
    fractal_fields_put(fields, "Colors", recipe, "gradient", text);
    fractal_fields_put(fields, "Colors", recipe, "reverse", "false");
    fractal_fields_put(fields, "Colors", recipe, "repeat", "sawtooth");
}

/* KF's escape radius. Before version 2.15, SmoothMethod chose among the first three radii. */
static gdouble read_radius(FractalFields *fields, gdouble power)
{
    const gdouble radii[] = {FRACTAL_KFR_RADIUS, 2, pow(2, 1 / (power - 1)),
                             fractal_fields_get_number(fields, "BailoutRadiusCustom", 2)};
    const guint old = fractal_fields_get_index(fields, "SmoothMethod", 0, 2);
    const gdouble radius = radii[fractal_fields_get_index(fields, "BailoutRadiusPreset", old, 3)];

    return CLAMP(radius, 1.01, fractal_key_find("escape-radius")->max);
}

/* Chooses bands or smooth colouring. Returns KF's count minus ours. */
static gdouble read_coloring(FractalFields *fields, FractalRecipe *recipe, gboolean with_place)
{
    const gboolean bands = fractal_fields_get_number(fields, "Flat", 0) != 0;
    const gdouble power =
        fractal_recipe_uses(recipe, "power") ? fractal_recipe_get_number(recipe, "power") : 2;
    const gdouble radius = read_radius(fields, power);

    fractal_fields_put(fields, "Flat", recipe, "coloring", bands ? "bands" : "smooth");
    if (bands && with_place)
        fractal_fields_put_number(fields, "Flat", recipe, "escape-radius", radius);

    /* A palette file leaves our escape radius alone, so its bands are shifted by the number of
     * iterations between our radius and KF's. */
    const gdouble ours = MAX(fractal_recipe_get_number(recipe, "escape-radius"), 1.01);
    return fractal_kfr_get_shift(bands, radius, power) +
           (bands ? round(log(log(radius) / log(ours)) / log(power)) : 0);
}

static void leave_out(GString *left_out, const gchar *key)
{
    g_string_append_printf(left_out, "%s%s", left_out->len > 0 ? ", " : "", key);
}

static void read_mapping(FractalFields *fields, FractalRecipe *recipe, gdouble shift,
                         GString *left_out)
{
    const gdouble method = fractal_fields_get_number(fields, "ColorMethod", FRACTAL_KFR_LINEAR);
    const gdouble period = FRACTAL_KFR_PLACES * fractal_fields_get_number(fields, "IterDiv", 1);
    const gboolean root = method == FRACTAL_KFR_SQRT, logarithm = method == FRACTAL_KFR_LOG;
    /* The range is one cycle of the palette. With a logarithm that would overflow, so the range has
     * a fixed end and "cycles" makes up for it. */
    const gdouble end = logarithm ? 1000 : root ? period * period : period;
    g_autofree gchar *low = fractal_text_from_double((logarithm ? 1 : 0) - shift);
    g_autofree gchar *high = fractal_text_from_double(end - shift);
    g_autofree gchar *range = g_strconcat(low, ",", high, NULL);

    /* KF's other colour methods are replaced by the linear one. */
    if (!root && !logarithm && method != FRACTAL_KFR_LINEAR)
        leave_out(left_out, "ColorMethod");
    fractal_fields_put(fields, "ColorMethod", recipe, "mapping",
                       logarithm ? "log"
                       : root    ? "sqrt"
                                 : "linear");
    fractal_fields_put_number(fields, "Flat", recipe, "shift", shift);
    fractal_fields_put(fields, "IterDiv", recipe, "range", range);
    fractal_fields_put_number(fields, "IterDiv", recipe, "cycles",
                              logarithm ? log(end) / period : 1);
    fractal_fields_put_number(fields, "ColorOffset", recipe, "offset",
                              fractal_fields_get_number(fields, "ColorOffset", 0) /
                                  FRACTAL_KFR_PLACES);
}

void fractal_kfr_read_colors(FractalFields *fields, FractalRecipe *recipe, gboolean with_place,
                             GString *notes)
{
    static const gchar *const effects[] = {"MultiColor", "TextureEnabled", "UseOpenGL"};
    g_autoptr(GArray) colors = read_triples(fields, "Colors");
    g_autoptr(GArray) inside = read_triples(fields, "InteriorColor");
    g_autofree gchar *inside_text =
        fractal_color_to_text(inside ? g_array_index(inside, guint32, 0) : 0xff);
    g_autoptr(GString) left_out = g_string_new(NULL);
    const gdouble shift = read_coloring(fields, recipe, with_place);

    if (colors) {
        read_gradient(fields, recipe, colors);
        read_mapping(fields, recipe, shift, left_out);
    }
    fractal_fields_put(fields, "InteriorColor", recipe, "inside", inside_text);
    fractal_fields_put_number(fields, "Slopes", recipe, "relief",
                              fractal_fields_get_number(fields, "Slopes", 0) != 0);
    for (gsize i = 0; i < G_N_ELEMENTS(effects); i++)
        if (fractal_fields_get_number(fields, effects[i], 0) != 0)
            leave_out(left_out, effects[i]);
    if (left_out->len > 0)
        fractal_note(notes, _("The colors differ, since these settings are not followed: %s."),
                     left_out->str);
}
