/* Parses "key: value" lines, and reads their values as numbers. */
#include "formats/fields.h"

#include "base/errors.h"
#include "base/text.h"

#include <math.h>

typedef struct {
    guint number;
    gchar value[];
} Line;

FractalFields fractal_fields_parse(const gchar *text)
{
    const FractalFields fields = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                                  NULL};
    g_autofree gchar *copy = g_strdup(text);
    gchar *cursor = copy, *raw = NULL;

    for (guint number = 1;
         (raw = fractal_text_next_line(&cursor)) && !g_str_has_prefix(raw, "<EOF>"); number++) {
        gchar *colon = strchr(raw, ':');

        if (!colon)
            continue;
        *colon = '\0';

        g_autofree gchar *value = fractal_text_trim(colon + 1);
        Line *line = g_malloc(sizeof *line + strlen(value) + 1);
        line->number = number;
        g_stpcpy(line->value, value);
        g_hash_table_insert(fields.lines, fractal_text_trim(raw), line);
    }
    return fields;
}

void fractal_fields_clear(FractalFields *fields)
{
    g_hash_table_unref(fields->lines);
    g_clear_error(&fields->error);
}

static gboolean matches_in_any_case(gpointer key, G_GNUC_UNUSED gpointer line, gpointer wanted)
{
    return g_ascii_strcasecmp(key, wanted) == 0;
}

static const Line *find(const FractalFields *fields, const gchar *key)
{
    const Line *exact = g_hash_table_lookup(fields->lines, key);

    return exact ? exact : g_hash_table_find(fields->lines, matches_in_any_case, (gpointer)key);
}

const gchar *fractal_fields_get(const FractalFields *fields, const gchar *key)
{
    const Line *line = find(fields, key);

    return line && line->value[0] ? line->value : NULL;
}

void fractal_fields_refuse(FractalFields *fields, const gchar *key, FractalError code,
                           const gchar *reason)
{
    const Line *line = find(fields, key);
    g_autofree gchar *excerpt = fractal_excerpt(line ? line->value : "");

    if (fields->error)
        return;
    if (line)
        fractal_fail(&fields->error, code, _("Line %u: %s is '%s'. %s"), line->number, key, excerpt,
                     reason);
    else
        fractal_fail(&fields->error, code, _("%s is missing. %s"), key, reason);
}

gchar *fractal_fields_get_decimal(FractalFields *fields, const gchar *key, const gchar *fallback)
{
    const gchar *value = fractal_fields_get(fields, key);
    gchar *decimal = value ? fractal_text_to_decimal(value) : NULL;

    if (value && !decimal)
        fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID, _("It must be a number."));
    return decimal ? decimal : g_strdup(fallback);
}

gdouble fractal_fields_get_number(FractalFields *fields, const gchar *key, gdouble fallback)
{
    g_autofree gchar *decimal = fractal_fields_get_decimal(fields, key, NULL);
    const gdouble number = decimal ? g_ascii_strtod(decimal, NULL) : fallback;

    if (!isinf(number))
        return number;
    fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID, _("It is too large."));
    return fallback;
}

guint fractal_fields_get_index(FractalFields *fields, const gchar *key, guint fallback, guint most)
{
    const gdouble number = fractal_fields_get_number(fields, key, fallback);
    if (number >= 0 && number <= most && number == floor(number))
        return (guint)number;

    g_autofree gchar *reason =
        g_strdup_printf(_("It must be a whole number from 0 to %u, with no separators."), most);
    fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID, reason);
    return fallback;
}

void fractal_fields_refuse_ambiguous(FractalFields *fields, const gchar *key)
{
    const gchar *value = fractal_fields_get(fields, key);

    if (value && g_regex_match_simple("^[1-9][0-9]{0,2},[0-9]{3}$", value, 0, 0))
        fractal_fields_refuse(fields, key, FRACTAL_ERROR_INVALID,
                              _("Write it without separators between thousands."));
}

void fractal_fields_put(FractalFields *fields, const gchar *source, FractalRecipe *recipe,
                        const gchar *key, const gchar *value)
{
    g_autoptr(GError) error = NULL;

    if (!fields->error && !fractal_recipe_set(recipe, key, value, &error))
        fractal_fields_refuse(fields, source, (FractalError)error->code, error->message);
}

void fractal_fields_put_number(FractalFields *fields, const gchar *source, FractalRecipe *recipe,
                               const gchar *key, gdouble value)
{
    g_autofree gchar *text = fractal_text_from_double(value);

    fractal_fields_put(fields, source, recipe, key, text);
}

gboolean fractal_fields_finish(FractalFields *fields, GError **error)
{
    if (!fields->error)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&fields->error));
    return FALSE;
}
