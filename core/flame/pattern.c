/* Settles a pattern's choices, then its ranges, then its matrices. */
#include "flame/pattern.h"

#include "base/random.h"
#include "base/text.h"

#include <math.h>

#define NUMBER "(-?[0-9.]+)"

static gdouble fetch_number(const GMatchInfo *match, gint group)
{
    g_autofree gchar *text = g_match_info_fetch(match, group);

    return g_ascii_strtod(text, NULL);
}

static void append_number(GString *result, gdouble number)
{
    g_autofree gchar *text = fractal_text_from_double(round(1000 * number) / 1000);

    g_string_append(result, text);
}

static gboolean settle_choice(const GMatchInfo *match, GString *result, gpointer random)
{
    g_autofree gchar *text = g_match_info_fetch(match, 1);
    g_auto(GStrv) choices = g_strsplit(text, "|", -1);

    g_string_append(result, choices[(guint)(fractal_random_next(random) * g_strv_length(choices))]);
    return FALSE;
}

static gboolean settle_range(const GMatchInfo *match, GString *result, gpointer random)
{
    const gdouble low = fetch_number(match, 1), high = fetch_number(match, 2);

    append_number(result, low + (high - low) * fractal_random_next(random));
    return FALSE;
}

static gboolean settle_matrix(const GMatchInfo *match, GString *result, G_GNUC_UNUSED gpointer data)
{
    const gdouble size = fetch_number(match, 1), angle = fetch_number(match, 2) * G_PI / 180;
    const gdouble numbers[] = {cos(angle), sin(angle), -sin(angle), cos(angle)};

    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++) {
        g_string_append(result, i > 0 ? " " : "");
        append_number(result, size * numbers[i]);
    }
    return FALSE;
}

/* Takes the text, and replaces matches until there are none, so nested ones from the inside. */
static gchar *settle(gchar *text, const gchar *expression, GRegexEvalCallback func, guint64 *random)
{
    g_autoptr(GRegex) regex = g_regex_new(expression, 0, 0, NULL);

    while (g_regex_match(regex, text, 0, NULL)) {
        g_autofree gchar *old = text;

        text = g_regex_replace_eval(regex, old, -1, 0, 0, func, random, NULL);
    }
    return text;
}

gchar *fractal_pattern_draw(const gchar *pattern, guint64 *random)
{
    gchar *text = settle(g_strdup(pattern), "\\{([^{}]+)\\}", settle_choice, random);

    text = settle(text, NUMBER "~" NUMBER, settle_range, random);
    return settle(text, "<" NUMBER " " NUMBER ">", settle_matrix, random);
}
