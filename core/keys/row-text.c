/* Lists of rows as text: the parser and the printer. */
#include "base/errors.h"
#include "base/spelling.h"
#include "base/text.h"
#include "keys/row-list.h"

/* Quotes count as blanks, so that name="1" reads as it does in an XML file. */
#define BLANKS " \t=\""

/* The words of a row that are still to be read. */
typedef struct {
    gchar **words;
} Cursor;

static gboolean is_name(const gchar *word)
{
    return word && g_ascii_isalpha(*word);
}

static GStrv split_words(const gchar *line)
{
    g_autoptr(GString) plain = g_string_new(line);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();

    g_string_replace(plain, "\u00a0", " ", 0);

    g_auto(GStrv) parts = g_strsplit_set(plain->str, BLANKS, -1);
    for (gchar **part = parts; *part; part++)
        if (**part)
            g_strv_builder_add(words, *part);
    return g_strv_builder_end(words);
}

static GStrv list_names(const FractalRowFormat *format, guint first, guint end)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (guint i = first; i < end; i++)
        g_strv_builder_add(names, format->columns[i].name);
    return g_strv_builder_end(names);
}

static gboolean refuse_kind(const FractalRowFormat *format, const Cursor *cursor, GError **error)
{
    g_auto(GStrv) kinds = list_names(format, 0, format->n_kinds);
    g_autofree gchar *list = g_strjoinv(", ", kinds);
    g_autofree gchar *word = fractal_excerpt(*cursor->words);

    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("A row cannot begin with '%s': it takes one of %s."), word, list);
}

static gboolean refuse_name(const FractalRow *row, const gchar *name, GError **error)
{
    const FractalRowFormat *format = row->format;
    g_auto(GStrv) names = list_names(format, format->n_kinds, format->n_columns);
    g_autofree gchar *word = fractal_excerpt(name);
    guint column = 0;

    if (fractal_row_format_find(format, name, &column))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            _("A row that begins with '%s' cannot have '%s'."),
                            format->columns[row->kind].name, word);
    return fractal_fail(error, FRACTAL_ERROR_INVALID, _("'%s' is not known. Did you mean '%s'?"),
                        word, fractal_nearest_word(name, (const gchar *const *)names));
}

static gboolean read_number(FractalRow *row, guint column, guint index, const gchar *word,
                            GError **error)
{
    const FractalColumn *own = &row->format->columns[column];
    g_autofree gchar *decimal = fractal_text_to_decimal(word);
    const gdouble number = decimal ? g_ascii_strtod(decimal, NULL) : 0;

    if (decimal && number >= own->min && number <= own->max) {
        fractal_row_set(row, column, index, number);
        return TRUE;
    }

    g_autofree gchar *excerpt = fractal_excerpt(word);
    g_autofree gchar *min = fractal_text_from_double(own->min);
    g_autofree gchar *max = fractal_text_from_double(own->max);
    return fractal_fail(error, FRACTAL_ERROR_INVALID,
                        _("%s cannot be '%s': it takes a number from %s to %s."), own->name,
                        excerpt, min, max);
}

/* Reads the numbers up to the next name. */
static gboolean read_numbers(FractalRow *row, guint column, Cursor *cursor, GError **error)
{
    const FractalColumn *own = &row->format->columns[column];
    const gboolean is_free = own->size == FRACTAL_COLUMN_PER_ROW;
    const guint most = is_free ? row->format->most_rows : own->size;
    guint n = 0;

    while (cursor->words[n] && !is_name(cursor->words[n]))
        n++;
    if (n > most || (n < most && !is_free))
        return fractal_fail(error, FRACTAL_ERROR_INVALID,
                            ngettext("%s needs %u number after it, but has %u.",
                                     "%s needs %u numbers after it, but has %u.", most),
                            own->name, most, n);
    for (guint i = 0; i < n; i++)
        if (!read_number(row, column, i, *cursor->words++, error))
            return FALSE;
    return TRUE;
}

static gboolean is_skipped(const FractalRowFormat *format, const gchar *name)
{
    for (const FractalColumnAlias *alias = format->aliases; alias && alias->name; alias++)
        if (!alias->column && g_ascii_strcasecmp(alias->name, name) == 0)
            return TRUE;
    return FALSE;
}

static gboolean read_column(FractalRow *row, Cursor *cursor, GError **error)
{
    const FractalRowFormat *format = row->format;
    const gchar *name = *cursor->words++;
    guint column = 0;

    if (is_skipped(format, name)) {
        while (*cursor->words && !is_name(*cursor->words))
            cursor->words++;
        return TRUE;
    }
    if (!fractal_row_format_find(format, name, &column) ||
        !(format->columns[column].kinds >> row->kind & 1))
        return refuse_name(row, name, error);
    if (row->numbers[column])
        return fractal_fail(error, FRACTAL_ERROR_INVALID, _("%s is given twice."),
                            format->columns[column].name);
    return read_numbers(row, column, cursor, error);
}

static gboolean read_row(FractalRowList *list, Cursor *cursor, GError **error)
{
    const FractalRowFormat *format = list->format;
    guint kind = 0;

    if (list->rows->len == format->most_rows)
        return fractal_fail(error, FRACTAL_ERROR_TOO_LARGE, _("The limit is %u rows."),
                            format->most_rows);
    if (!fractal_row_format_find(format, *cursor->words, &kind) || kind >= format->n_kinds)
        return refuse_kind(format, cursor, error);

    FractalRow *row = fractal_row_new(format, kind);
    fractal_row_list_add(list, row);
    cursor->words++;

    gboolean is_read = read_numbers(row, kind, cursor, error);
    while (is_read && *cursor->words)
        is_read = read_column(row, cursor, error);
    return is_read;
}

static gboolean read_line(FractalRowList *list, const gchar *line, GError **error)
{
    g_auto(GStrv) rows = g_strsplit(line, ",", -1);

    /* A decimal comma cuts a row short, so it is looked for before any row is blamed. */
    for (gchar **row = rows; *row; row++) {
        g_auto(GStrv) words = split_words(*row);

        if (row > rows && *words && !is_name(*words))
            return fractal_fail(error, FRACTAL_ERROR_INVALID,
                                _("A comma ends a row, so write decimals with a point, and part "
                                  "numbers by spaces."));
    }
    for (gchar **row = rows; *row; row++) {
        g_auto(GStrv) words = split_words(*row);
        const guint number = list->rows->len + 1;

        if (*words && !read_row(list, &(Cursor){words}, error)) {
            g_prefix_error(error, _("Row %u: "), number);
            return FALSE;
        }
    }
    return TRUE;
}

FractalRowList *fractal_row_list_parse(const FractalRowFormat *format, const gchar *text,
                                       GError **error)
{
    g_autoptr(FractalRowList) list = fractal_row_list_new(format);
    g_autofree gchar *lines = g_strdup(text);
    gchar *cursor = lines;

    for (const gchar *line = NULL; (line = fractal_text_next_line(&cursor));)
        if (!read_line(list, line, error))
            return NULL;
    return format->check(list, error) ? g_steal_pointer(&list) : NULL;
}

/* How many numbers of a column are printed: none, if it may be left out. */
static guint count_printed(const FractalRow *row, guint column)
{
    const FractalColumn *own = &row->format->columns[column];
    const gboolean is_free = own->size == FRACTAL_COLUMN_PER_ROW;
    guint n = row->numbers[column] ? row->numbers[column]->len : 0;

    if (!fractal_row_uses(row, column))
        return 0;
    if (own->role != FRACTAL_COLUMN_PLAIN)
        return own->size;
    while (n > 0 && fractal_row_get(row, column, n - 1) == own->fallback[is_free ? 0 : n - 1])
        n--;
    return is_free || n == 0 ? n : own->size;
}

static void append_row(GString *text, const FractalRow *row)
{
    g_string_append(text, row->format->columns[row->kind].name);
    for (guint column = 0; column < row->format->n_columns; column++)
        for (guint i = 0, n = count_printed(row, column); i < n; i++) {
            /* Adding 0 turns -0 into 0. */
            g_autofree gchar *number =
                fractal_text_from_double(fractal_row_get(row, column, i) + 0.0);

            if (i == 0 && column != row->kind)
                g_string_append_printf(text, " %s=%s", row->format->columns[column].name, number);
            else
                g_string_append_printf(text, " %s", number);
        }
}

gchar *fractal_row_list_to_text(const FractalRowList *list)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < list->rows->len; i++) {
        if (i > 0)
            g_string_append_c(text, '\n');
        append_row(text, fractal_row_list_nth(list, i));
    }
    return g_string_free(text, FALSE);
}
