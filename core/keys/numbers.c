/* Parses, prints and interpolates lists of numbers. */
#include "keys/numbers.h"

#include "base/text.h"

FractalNumbers fractal_numbers_parse(const gchar *text)
{
    g_auto(GStrv) words = g_strsplit(text ? text : "", ",", FRACTAL_MOST_NUMBERS + 1);
    FractalNumbers numbers = {.size = 0};

    for (gchar **word = words; *word; word++) {
        g_autofree gchar *decimal = fractal_text_to_decimal(*word);

        if (!decimal || numbers.size == FRACTAL_MOST_NUMBERS)
            return (FractalNumbers){.size = 0};
        numbers.values[numbers.size++] = g_ascii_strtod(decimal, NULL);
    }
    return numbers;
}

gchar *fractal_numbers_to_text(const FractalNumbers *numbers)
{
    GString *text = g_string_new(NULL);

    for (gsize i = 0; i < numbers->size; i++) {
        g_autofree gchar *number = fractal_text_from_double(numbers->values[i]);

        g_string_append_printf(text, "%s%s", i > 0 ? "," : "", number);
    }
    return g_string_free(text, FALSE);
}

const gchar *fractal_numbers_keep(const FractalNumbers *numbers, GStringChunk *texts)
{
    g_autofree gchar *text = fractal_numbers_to_text(numbers);

    return g_string_chunk_insert(texts, text);
}

gdouble fractal_numbers_sample(const FractalNumbers *numbers, gdouble position)
{
    const gdouble place = position * (gdouble)(numbers->size - 1);
    const gdouble *left = numbers->values + (gsize)place;

    return place > (gdouble)(gsize)place
               ? left[0] + (left[1] - left[0]) * (place - (gdouble)(gsize)place)
               : left[0];
}
