/* Reads Ultra Fractal's gradients: cyclic, with stops at any of 400 places. */
#include "base/colors.h"
#include "base/errors.h"
#include "formats/fractint/blocks.h"
#include "formats/fractint/palettes.h"

#include <math.h>

#define PLACES 400

/* The stops of one channel. */
typedef struct {
    gdouble levels[PLACES]; /* NAN where there is none */
    gboolean is_smooth;
} Ring;

typedef struct {
    Ring rings[4];
    gboolean is_in_opacity;
    gint index;
} Gradient;

static gint wrap(gint64 place)
{
    return (gint)((place % PLACES + PLACES) % PLACES);
}

static gdouble level_at(const Ring *ring, gint place)
{
    return ring->levels[wrap(place)];
}

/* The nearest stop at or beyond `place`, in direction 1 or -1. The ring must have a stop. */
static gint find_stop(const Ring *ring, gint place, gint direction)
{
    while (isnan(level_at(ring, place)))
        place += direction;
    return place;
}

static gdouble slope_at(const Ring *ring, gint stop)
{
    const gint before = find_stop(ring, stop - 1, -1), after = find_stop(ring, stop + 1, 1);

    return (level_at(ring, after) - level_at(ring, before)) / (after - before);
}

/* Interpolates between the stops: linearly, or for a smooth ring by a cubic Hermite spline. */
static gdouble sample(const Ring *ring, gint place)
{
    const gint left = find_stop(ring, place, -1), right = find_stop(ring, place + 1, 1);
    const gdouble span = right - left, t = (place - left) / span;
    const gdouble rise = level_at(ring, right) - level_at(ring, left);
    const gdouble bend =
        (1 - t) * (slope_at(ring, left) * span - rise) - t * (slope_at(ring, right) * span - rise);

    return CLAMP(level_at(ring, left) + t * rise + (ring->is_smooth ? t * (1 - t) * bend : 0), 0,
                 1);
}

static gboolean has_stop(const Ring *ring)
{
    for (gint place = 0; place < PLACES; place++)
        if (!isnan(ring->levels[place]))
            return TRUE;
    return FALSE;
}

static gboolean read_number(const gchar *key, const gchar *text, gint64 least, gint64 most,
                            gint64 *number, GError **error)
{
    g_autofree gchar *excerpt = fractal_excerpt(text);

    return g_ascii_string_to_signed(text, 10, least, most, number, NULL) ||
           fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("%s cannot be '%s': it takes a number from %.0f to %.0f."), key, excerpt,
                        (gdouble)least, (gdouble)most);
}

static gboolean read_word(Gradient *gradient, const gchar *word, GError **error)
{
    g_autofree gchar *key = g_ascii_strdown(word, (gssize)strcspn(word, "="));
    const gchar *value = word + strlen(key) + (word[strlen(key)] == '=');
    gint64 number = 0;

    if (g_str_has_suffix(key, ":"))
        gradient->is_in_opacity = !g_str_equal(key, "gradient:");
    for (guint c = 0; g_str_equal(key, "smooth") && c < 4; c++)
        if ((c == 3) == gradient->is_in_opacity)
            gradient->rings[c].is_smooth = g_ascii_tolower(*value) == 'y';
    if (g_str_equal(key, "index")) {
        if (!read_number(key, value, -100000, 100000, &number, error))
            return FALSE;
        gradient->index = wrap(number);
    } else if (g_str_equal(key, "color")) {
        /* Some programs fill the fourth byte. */
        if (!read_number(key, value, G_MININT32, G_MAXUINT32, &number, error))
            return FALSE;
        for (guint c = 0; c < 3; c++)
            gradient->rings[c].levels[gradient->index] = ((guint32)number >> 8 * c & 0xff) / 255.0;
    } else if (g_str_equal(key, "opacity")) {
        if (!read_number(key, value, 0, 255, &number, error))
            return FALSE;
        gradient->rings[3].levels[gradient->index] = (gdouble)number / 255;
    }
    return TRUE;
}

GArray *fractal_ugr_parse(const gchar *body, GError **error)
{
    g_autoptr(GRegex) quoted = g_regex_new("\"[^\"\r\n]*\"", G_REGEX_RAW, 0, NULL);
    g_autofree gchar *untitled = g_regex_replace_literal(quoted, body, -1, 0, " ", 0, NULL);
    g_auto(GStrv) words = fractal_block_split(untitled ? untitled : body);
    Gradient gradient = {0};

    for (gsize i = 0; i < 4 * PLACES; i++)
        gradient.rings[i / PLACES].levels[i % PLACES] = NAN;
    for (gchar **word = words; *word; word++)
        if (!read_word(&gradient, *word, error))
            return NULL;
    if (!has_stop(&gradient.rings[0])) {
        fractal_fail(error, FRACTAL_ERROR_INVALID, _("It has no colors."));
        return NULL;
    }

    const guint channels = has_stop(&gradient.rings[3]) ? 4 : 3;
    GArray *colors = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (gint place = 0; place <= PLACES; place++) {
        gdouble rgba[4] = {0, 0, 0, 1};

        for (guint c = 0; c < channels; c++)
            rgba[c] = sample(&gradient.rings[c], place);

        const guint32 color = fractal_color_from_rgba(rgba);
        g_array_append_val(colors, color);
    }
    return colors;
}
