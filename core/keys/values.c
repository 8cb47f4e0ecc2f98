/* Parses the value of each type of key, and explains what is wrong with a bad value. */
#include "keys/values.h"

#include "base/colors.h"
#include "base/errors.h"
#include "base/spelling.h"
#include "base/text.h"
#include "keys/numbers.h"
#include "keys/row-list.h"

#include <math.h>
#include <mpfr.h>

#define SMALLEST_HEIGHT "1e-50000"

const FractalChoice *fractal_key_nth_choice(const FractalKey *key, guint index)
{
    g_return_val_if_fail(key->type == FRACTAL_KEY_CHOICE, NULL);

    for (guint i = 0; key->choices[i].name; i++)
        if (i == index)
            return &key->choices[i];
    return NULL;
}

static GPtrArray *choice_names(const FractalKey *key)
{
    GPtrArray *names = g_ptr_array_new();

    for (guint i = 0; fractal_key_nth_choice(key, i); i++)
        g_ptr_array_add(names, (gpointer)fractal_key_nth_choice(key, i)->name);
    g_ptr_array_add(names, NULL);
    return names;
}

static gchar *describe_numbers(const FractalKey *key)
{
    g_autofree gchar *min =
        fractal_key_is_size(key) ? g_strdup(SMALLEST_HEIGHT) : fractal_text_from_double(key->min);
    g_autofree gchar *max = fractal_text_from_double(key->max);

    if (key->type == FRACTAL_KEY_INTEGER)
        return g_strdup_printf(_("a whole number from %s to %s"), min, max);
    if (key->type == FRACTAL_KEY_RANGE)
        return g_strdup_printf(_("LOW,HIGH with LOW below HIGH, both from %s to %s"), min, max);
    if (key->type == FRACTAL_KEY_NUMBERS)
        return g_strdup_printf(_("up to %d numbers from %s to %s, parted by commas"),
                               FRACTAL_MOST_NUMBERS, min, max);
    return g_strdup_printf(_("a number from %s to %s"), min, max);
}

static gchar *describe_type(const FractalKey *key)
{
    switch (key->type) {
    case FRACTAL_KEY_CHOICE: {
        g_autoptr(GPtrArray) names = choice_names(key);
        g_autofree gchar *list = g_strjoinv(", ", (gchar **)names->pdata);
        return g_strdup_printf(_("one of %s"), list);
    }
    case FRACTAL_KEY_BOOLEAN:
        return g_strdup(_("true or false"));
    case FRACTAL_KEY_COLOR:
        return g_strdup(_("#rrggbb, #rrggbbaa or transparent"));
    case FRACTAL_KEY_GRADIENT:
        return g_strdup(_("a gradient's name, or colors such as #000000,#ff8000,#ffffff80"));
    case FRACTAL_KEY_LAYER:
        return g_strdup(_("the name of a layer of the image, or none"));
    case FRACTAL_KEY_FILE:
        return g_strdup(_("the name of a PNG or JPEG file, or none"));
    case FRACTAL_KEY_CODE:
        return g_strdup(_("statements in the formula language"));
    case FRACTAL_KEY_ROWS:
        return g_strdup(_("rows of names and numbers, parted by line ends or commas"));
    default:
        return describe_numbers(key);
    }
}

gchar *fractal_key_describe_values(const FractalKey *key)
{
    g_autofree gchar *values = describe_type(key);

    return key->has_auto ? g_strdup_printf(_("auto, or %s"), values) : g_steal_pointer(&values);
}

static gboolean parse_choice(FractalValue *value, const FractalKey *key, const gchar *text,
                             gchar **hint)
{
    g_autofree gchar *word = fractal_text_to_word(text);
    g_autoptr(GPtrArray) names = choice_names(key);

    for (guint i = 0; names->pdata[i]; i++) {
        if (g_str_equal(word, names->pdata[i])) {
            *value = (FractalValue){.text = g_steal_pointer(&word), .number = i};
            return TRUE;
        }
    }
    *hint = g_strdup_printf(_("Did you mean '%s'?"),
                            fractal_nearest_word(word, (const gchar *const *)names->pdata));
    return FALSE;
}

static gboolean parse_boolean(FractalValue *value, const gchar *text)
{
    static const gchar *const words[] = {"false", "true", "no", "yes", "0", "1", "off", "on"};

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_ascii_strcasecmp(text, words[i]) == 0) {
            *value = (FractalValue){.text = g_strdup(words[i % 2]), .number = (gdouble)(i % 2)};
            return TRUE;
        }
    }
    return FALSE;
}

/* Whether a number has, or may have, thousands separators; if so, sets the hint. "1,500" is 1.5 in
 * Berlin and 1500 in Boston, and "1.500" is the reverse. */
static gboolean may_group_thousands(const FractalKey *key, const gchar *text, gchar **hint)
{
    const gboolean whole = key->type == FRACTAL_KEY_INTEGER;

    if (g_regex_match_simple("^[0-9]{1,3}(([,.' _\\x{a0}\\x{202f}][0-9]{3}){2,}|"
                             "[' _\\x{a0}\\x{202f}][0-9]{3}|,[0-9]{3}\\.[0-9]+)$",
                             text, 0, 0)) {
        *hint = g_strdup(_("Write it without separators between thousands."));
        return TRUE;
    }
    if (!g_regex_match_simple(whole ? "^\\+?[1-9][0-9]{0,2}[,.][0-9]{3}$"
                                    : "^\\+?[1-9][0-9]{0,2},[0-9]{3}$",
                              text, 0, 0))
        return FALSE;

    g_autofree gchar *decimal = fractal_text_to_decimal(text);
    const gdouble thousands = round(g_ascii_strtod(decimal, NULL) * 1000);
    /* Read it as decimals, unless the value in thousands is within the slider's range; or, for an
     * integer key or a number that ends in 000, within the key's limit. */
    const gboolean round_number = key->type == FRACTAL_KEY_NUMBER && g_str_has_suffix(text, "000");
    if (thousands > (whole || round_number ? key->max : key->slider_max))
        return FALSE;
    *hint = g_strdup_printf(_("It is ambiguous: the separator may mark thousands or decimals. "
                              "For thousands, write %.0f."),
                            thousands);
    return TRUE;
}

static gboolean is_too_deep(const gchar *decimal)
{
    MPFR_DECL_INIT(number, 64);
    MPFR_DECL_INIT(least, 64);

    mpfr_set_str(number, decimal, 10, MPFR_RNDN);
    mpfr_set_str(least, SMALLEST_HEIGHT, 10, MPFR_RNDN);
    return mpfr_less_p(number, least);
}

static gsize count_digits(const gchar *decimal)
{
    gsize digits = 0;

    for (; *decimal && *decimal != 'e'; decimal++)
        digits += g_ascii_isdigit(*decimal) ? 1 : 0;
    return digits;
}

static gboolean parse_number(FractalValue *value, const FractalKey *key, const gchar *text,
                             gchar **hint)
{
    g_autofree gchar *decimal = fractal_text_to_decimal(text);

    if (strpbrk(text, ",.' _\xa0\xaf") && strlen(text) < 32 &&
        (key->type == FRACTAL_KEY_INTEGER || !decimal || strchr(text, ',')) &&
        may_group_thousands(key, text, hint))
        return FALSE;
    if (!decimal)
        return FALSE;
    if (count_digits(decimal) > FRACTAL_MAX_DIGITS) {
        *hint = g_strdup_printf(_("The limit is %d digits."), FRACTAL_MAX_DIGITS);
        return FALSE;
    }

    const gdouble number = g_ascii_strtod(decimal, NULL);
    if (!(number >= key->min && number <= key->max))
        return FALSE;
    if (key->type == FRACTAL_KEY_INTEGER && number != floor(number))
        return FALSE;
    if (fractal_key_is_size(key) && is_too_deep(decimal))
        return FALSE;
    value->number = number;
    value->text = key->type == FRACTAL_KEY_DECIMAL ? g_steal_pointer(&decimal)
                                                   : fractal_text_from_double(number);
    return TRUE;
}

static gboolean parse_range(FractalValue *value, const FractalKey *key, const gchar *text,
                            gchar **hint)
{
    g_auto(GStrv) ends = g_strsplit(text, ",", 3);

    if (g_strv_length(ends) > 2)
        *hint = g_strdup(_("The comma parts the two numbers, so write decimals with a point."));
    if (g_strv_length(ends) != 2)
        return FALSE;

    g_autofree gchar *low = fractal_text_to_decimal(ends[0]);
    g_autofree gchar *high = fractal_text_to_decimal(ends[1]);
    if (!low || !high)
        return FALSE;
    value->number = g_ascii_strtod(low, NULL);
    value->high = g_ascii_strtod(high, NULL);
    if (!(key->min <= value->number && value->number < value->high && value->high <= key->max))
        return FALSE;

    g_autofree gchar *low_text = fractal_text_from_double(value->number);
    g_autofree gchar *high_text = fractal_text_from_double(value->high);
    value->text = g_strconcat(low_text, ",", high_text, NULL);
    return TRUE;
}

static gboolean parse_numbers(FractalValue *value, const FractalKey *key, const gchar *text)
{
    const FractalNumbers numbers = fractal_numbers_parse(text);

    for (gsize i = 0; i < numbers.size; i++)
        if (!(numbers.values[i] >= key->min && numbers.values[i] <= key->max))
            return FALSE;
    if (numbers.size > 0)
        *value = (FractalValue){fractal_numbers_to_text(&numbers), .number = numbers.values[0]};
    return numbers.size > 0;
}

static gboolean parse_color(FractalValue *value, const gchar *text)
{
    guint32 color = 0;

    if (!fractal_color_parse(text, &color))
        return FALSE;
    *value = (FractalValue){.text = fractal_color_to_text(color), .number = color};
    return TRUE;
}

static gboolean parse_gradient(FractalValue *value, const gchar *text, gchar **hint)
{
    if (!fractal_gradient_is_list(text)) {
        if (*text == '\0' || strpbrk(text, "\r\n"))
            return FALSE;
        value->text = g_strdup(text);
        return TRUE;
    }

    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) colors = fractal_color_list_parse(text, &error);
    if (!colors) {
        *hint = g_strdup(error->message);
        return FALSE;
    }
    value->text = fractal_color_list_to_text(colors);
    return TRUE;
}

/* Parses a layer's or a file's name. The value's number is 1 for a name, and 0 for "none". */
static gboolean parse_source(FractalValue *value, const gchar *text)
{
    const gboolean is_none = *text == '\0' || g_str_equal(text, "none");

    if (strpbrk(text, "\r\n"))
        return FALSE;
    *value = (FractalValue){.text = g_strdup(is_none ? "none" : text), .number = !is_none};
    return TRUE;
}

static gboolean parse_rows(FractalValue *value, const FractalKey *key, const gchar *text,
                           gchar **hint)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalRowList) list = fractal_row_list_parse(key->rows, text, &error);

    if (list)
        value->text = fractal_row_list_to_text(list);
    else
        *hint = g_strdup(error->message);
    return list != NULL;
}

static gboolean parse_by_type(FractalValue *value, const FractalKey *key, const gchar *text,
                              gchar **hint)
{
    if (key->has_auto && g_ascii_strcasecmp(text, "auto") == 0) {
        *value = (FractalValue){g_strdup("auto"), NAN, NAN};
        return TRUE;
    }
    switch (key->type) {
    case FRACTAL_KEY_CHOICE:
        return parse_choice(value, key, text, hint);
    case FRACTAL_KEY_BOOLEAN:
        return parse_boolean(value, text);
    case FRACTAL_KEY_RANGE:
        return parse_range(value, key, text, hint);
    case FRACTAL_KEY_NUMBERS:
        return parse_numbers(value, key, text);
    case FRACTAL_KEY_COLOR:
        return parse_color(value, text);
    case FRACTAL_KEY_GRADIENT:
        return parse_gradient(value, text, hint);
    case FRACTAL_KEY_LAYER:
    case FRACTAL_KEY_FILE:
        return parse_source(value, text);
    case FRACTAL_KEY_ROWS:
        return parse_rows(value, key, text, hint);
    default:
        return parse_number(value, key, text, hint);
    }
}

static gboolean parse_code(FractalValue *value, const FractalKey *key, const gchar *text,
                           GError **error)
{
    g_autoptr(GString) code = g_string_new(text);
    FractalSpan span = {0};

    g_string_replace(code, "\r\n", "\n", 0);
    g_strdelimit(code->str, "\r", '\n');
    if (key->check(code->str, &span, error)) {
        value->text = g_strdup(code->str);
        return TRUE;
    }

    const gchar *start = code->str;
    guint line = 1;
    for (const gchar *c = start; c < code->str + span.start; c++) {
        line += *c == '\n';
        start = *c == '\n' ? c + 1 : start;
    }

    g_autofree gchar *wrong = g_strndup(start, strcspn(start, "\n"));
    g_autofree gchar *excerpt = fractal_excerpt(g_strstrip(wrong));
    /* Translators: a key, and the line of its code that is wrong. The reason follows. */
    g_prefix_error(error, _("%s cannot be '%s' (its line %u, column %u): "), key->name, excerpt,
                   line, (guint)g_utf8_pointer_to_offset(start, code->str + span.start) + 1);
    return FALSE;
}

gboolean fractal_value_parse(FractalValue *value, const FractalKey *key, const gchar *text,
                             GError **error)
{
    g_autofree gchar *trimmed = fractal_text_trim(text);
    g_autofree gchar *hint = NULL;

    *value = (FractalValue){0};
    if (key->type == FRACTAL_KEY_CODE)
        return parse_code(value, key, trimmed, error);
    if (parse_by_type(value, key, trimmed, &hint))
        return TRUE;

    g_autofree gchar *excerpt = fractal_excerpt(trimmed);
    g_autofree gchar *allowed = fractal_key_describe_values(key);
    /* Translators: a key, its wrong value, what is allowed, and perhaps a space and a hint. */
    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("%s cannot be '%s': it takes %s.%s%s"),
                        key->name, excerpt, allowed, hint ? " " : "", hint ? hint : "");
}
