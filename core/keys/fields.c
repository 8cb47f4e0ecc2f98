/* Stores values in the fields of settings, and prints fields as text. */
#include "keys/fields.h"

#include "base/colors.h"
#include "base/text.h"

#include <math.h>

static gdouble stand_in_for_auto(const FractalKey *key)
{
    return key->min > 0 ? 0 : G_MAXUINT32;
}

static gboolean is_text(const FractalKey *key)
{
    return key->type == FRACTAL_KEY_DECIMAL || key->type == FRACTAL_KEY_GRADIENT ||
           key->type == FRACTAL_KEY_CODE || key->type == FRACTAL_KEY_ROWS;
}

void fractal_field_store(gpointer field, gsize size, const FractalKey *key,
                         const FractalValue *value)
{
    const gdouble whole = isnan(value->number) ? stand_in_for_auto(key) : value->number;

    if (key->type == FRACTAL_KEY_NUMBER)
        *(gdouble *)field = value->number;
    else if (key->type == FRACTAL_KEY_RANGE)
        *(FractalRange *)field = (FractalRange){value->number, value->high};
    else if (is_text(key))
        *(const gchar **)field = value->text;
    else if (key->type == FRACTAL_KEY_NUMBERS)
        *(const gchar **)field = isnan(value->number) ? NULL : value->text;
    else if (key->input)
        *(const gchar **)field = value->number > 0 ? value->text : NULL;
    else if (size == sizeof(guint64))
        *(guint64 *)field = (guint64)whole;
    else
        *(guint32 *)field = (guint32)whole;
}

static gchar *range_to_text(const FractalRange *range)
{
    g_autofree gchar *low = fractal_text_from_double(range->low);
    g_autofree gchar *high = fractal_text_from_double(range->high);

    return isnan(range->low) ? g_strdup("auto") : g_strconcat(low, ",", high, NULL);
}

gchar *fractal_field_to_text(gconstpointer field, gsize size, const FractalKey *key)
{
    if (key->type == FRACTAL_KEY_NUMBER)
        return isnan(*(const gdouble *)field) ? g_strdup("auto")
                                              : fractal_text_from_double(*(const gdouble *)field);
    if (key->type == FRACTAL_KEY_RANGE)
        return range_to_text(field);
    if (is_text(key))
        return g_strdup(*(const gchar *const *)field);
    if (key->input || key->type == FRACTAL_KEY_NUMBERS)
        return g_strdup(*(const gchar *const *)field ? *(const gchar *const *)field
                                                     : key->fallback);

    const guint64 whole =
        size == sizeof(guint64) ? *(const guint64 *)field : *(const guint32 *)field;
    if (key->type == FRACTAL_KEY_CHOICE)
        return g_strdup(key->choices[whole].name);
    if (key->type == FRACTAL_KEY_COLOR)
        return fractal_color_to_text((guint32)whole);
    return key->has_auto && (gdouble)whole == stand_in_for_auto(key)
               ? g_strdup("auto")
               : g_strdup_printf("%" G_GUINT64_FORMAT, whole);
}
