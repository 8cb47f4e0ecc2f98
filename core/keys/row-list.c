/* Lists of rows in memory, and their tween. */
#include "keys/row-list.h"

gboolean fractal_row_format_find(const FractalRowFormat *format, const gchar *name, guint *column)
{
    for (const FractalColumnAlias *alias = format->aliases; alias && alias->name; alias++)
        if (alias->column && g_ascii_strcasecmp(alias->name, name) == 0)
            name = alias->column;
    for (guint i = 0; i < format->n_columns; i++)
        if (g_ascii_strcasecmp(format->columns[i].name, name) == 0) {
            *column = i;
            return TRUE;
        }
    return FALSE;
}

guint fractal_row_format_get_owner(const FractalRowFormat *format, guint column)
{
    while (format->columns[column].role == FRACTAL_COLUMN_PARAMETER)
        column--;
    return column;
}

FractalRow *fractal_row_new(const FractalRowFormat *format, guint kind)
{
    FractalRow *row = g_malloc0(sizeof *row + format->n_columns * sizeof(gpointer));

    row->format = format;
    row->kind = kind;
    return row;
}

FractalRow *fractal_row_copy(const FractalRow *row)
{
    FractalRow *copy = fractal_row_new(row->format, row->kind);

    for (guint i = 0; i < row->format->n_columns; i++)
        copy->numbers[i] = row->numbers[i] ? g_array_copy(row->numbers[i]) : NULL;
    return copy;
}

void fractal_row_free(FractalRow *row)
{
    for (guint i = 0; i < row->format->n_columns; i++)
        g_clear_pointer(&row->numbers[i], g_array_unref);
    g_free(row);
}

gdouble fractal_row_get(const FractalRow *row, guint column, guint index)
{
    const FractalColumn *own = &row->format->columns[column];
    const GArray *numbers = row->numbers[column];

    if (numbers && index < numbers->len)
        return g_array_index(numbers, gdouble, index);
    return own->fallback[own->size == FRACTAL_COLUMN_PER_ROW ? 0 : index];
}

void fractal_row_set(FractalRow *row, guint column, guint index, gdouble value)
{
    if (!row->numbers[column])
        row->numbers[column] = g_array_new(FALSE, FALSE, sizeof(gdouble));
    while (row->numbers[column]->len <= index) {
        const gdouble fallback = fractal_row_get(row, column, row->numbers[column]->len);

        g_array_append_val(row->numbers[column], fallback);
    }
    g_array_index(row->numbers[column], gdouble, index) = value;
}

void fractal_row_get_all(const FractalRow *row, guint column, gdouble *numbers)
{
    for (guint i = 0; i < row->format->columns[column].size; i++)
        numbers[i] = fractal_row_get(row, column, i);
}

void fractal_row_set_all(FractalRow *row, guint column, const gdouble *numbers)
{
    for (guint i = 0; i < row->format->columns[column].size; i++)
        fractal_row_set(row, column, i, numbers[i]);
}

gboolean fractal_row_uses(const FractalRow *row, guint column)
{
    const guint owner = fractal_row_format_get_owner(row->format, column);
    const FractalColumn *own = &row->format->columns[owner];

    if (own->role == FRACTAL_COLUMN_KIND)
        return column == row->kind;
    return (own->kinds >> row->kind & 1) &&
           (own->role != FRACTAL_COLUMN_OPTION || fractal_row_get(row, owner, 0) != 0);
}

void fractal_row_start_option(FractalRow *row, guint option)
{
    const FractalRowFormat *format = row->format;
    guint column = 0;

    fractal_row_set(row, option, 0, 1);
    for (const FractalColumnStart *start = format->starts; start && start->name; start++)
        if (fractal_row_format_find(format, start->name, &column) &&
            fractal_row_format_get_owner(format, column) == option)
            fractal_row_set(row, column, 0, start->value);
}

void fractal_row_clear_option(FractalRow *row, guint option)
{
    for (guint i = option;
         i < row->format->n_columns && fractal_row_format_get_owner(row->format, i) == option; i++)
        g_clear_pointer(&row->numbers[i], g_array_unref);
}

static void drop_row(gpointer row)
{
    fractal_row_free(row);
}

FractalRowList *fractal_row_list_new(const FractalRowFormat *format)
{
    const FractalRowList list = {format, g_ptr_array_new_with_free_func(drop_row)};

    return g_memdup2(&list, sizeof list);
}

void fractal_row_list_free(FractalRowList *list)
{
    g_ptr_array_unref(list->rows);
    g_free(list);
}

static guint count_before(const FractalRowList *list, guint kind, guint end)
{
    guint n = 0;

    for (guint i = 0; i < end; i++)
        n += fractal_row_list_nth(list, i)->kind == kind;
    return n;
}

guint fractal_row_list_count(const FractalRowList *list, guint kind)
{
    return count_before(list, kind, list->rows->len);
}

guint fractal_row_list_add(FractalRowList *list, FractalRow *row)
{
    guint index = list->rows->len;

    while (list->format->is_sorted && index > 0 &&
           fractal_row_list_nth(list, index - 1)->kind > row->kind)
        index--;
    g_ptr_array_insert(list->rows, (gint)index, row);
    return index;
}

/* Whether the row has set any numbers in a column that has one for each row of that kind. */
static gboolean refers_to(const FractalRow *row, guint column, guint kind)
{
    return row->kind == kind && row->numbers[column] &&
           row->format->columns[column].size == FRACTAL_COLUMN_PER_ROW;
}

guint fractal_row_list_duplicate(FractalRowList *list, guint index)
{
    const guint kind = fractal_row_list_nth(list, index)->kind;
    const guint old = count_before(list, kind, index), new = fractal_row_list_count(list, kind);
    const guint added =
        fractal_row_list_add(list, fractal_row_copy(fractal_row_list_nth(list, index)));
    FractalRow *row = NULL;

    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++)
        for (guint column = 0; column < list->format->n_columns; column++)
            if (refers_to(row, column, kind))
                fractal_row_set(row, column, new, fractal_row_get(row, column, old));
    return added;
}

void fractal_row_list_remove(FractalRowList *list, guint index)
{
    const guint kind = fractal_row_list_nth(list, index)->kind;
    const guint old = count_before(list, kind, index);
    FractalRow *row = NULL;

    g_ptr_array_remove_index(list->rows, index);
    for (guint i = 0; (row = fractal_row_list_nth(list, i)); i++)
        for (guint column = 0; column < list->format->n_columns; column++)
            if (refers_to(row, column, kind) && old < row->numbers[column]->len)
                g_array_remove_index(row->numbers[column], old);
}

static void mix_linearly(FractalRow *row, const FractalRow *from, const FractalRow *to,
                         guint column, gdouble position)
{
    const guint size = MAX(from->numbers[column] ? from->numbers[column]->len : 0,
                           to->numbers[column] ? to->numbers[column]->len : 0);

    for (guint i = 0; i < size; i++) {
        const gdouble a = fractal_row_get(from, column, i), b = fractal_row_get(to, column, i);

        fractal_row_set(row, column, i, a + (b - a) * position);
    }
}

static void mix_column(FractalRow *row, const FractalRow *from, const FractalRow *to, guint column,
                       gdouble position)
{
    const FractalColumn *own = &row->format->columns[column];
    gdouble numbers[3][FRACTAL_COLUMN_MOST_NUMBERS];

    /* An option that fades in or out keeps its parameters. */
    if (own->role == FRACTAL_COLUMN_PARAMETER && !fractal_row_uses(from, column))
        from = to;
    if (own->role == FRACTAL_COLUMN_PARAMETER && !fractal_row_uses(to, column))
        to = from;
    if (!own->mix) {
        mix_linearly(row, from, to, column, position);
        return;
    }
    fractal_row_get_all(from, column, numbers[0]);
    fractal_row_get_all(to, column, numbers[1]);
    own->mix(numbers[0], numbers[1], position, numbers[2]);
    for (guint i = 0; i < own->size; i++)
        fractal_row_set(row, column, i, CLAMP(numbers[2][i], own->min, own->max));
}

gchar *fractal_row_list_mix(const FractalRowFormat *format, const gchar *from, const gchar *to,
                            gdouble position)
{
    g_autoptr(FractalRowList) first = fractal_row_list_parse(format, from, NULL);
    g_autoptr(FractalRowList) last = fractal_row_list_parse(format, to, NULL);
    g_autoptr(FractalRowList) mixed = fractal_row_list_new(format);

    if (!format->align(first, last))
        return NULL;
    for (guint i = 0; i < first->rows->len; i++) {
        const FractalRow *a = fractal_row_list_nth(first, i), *b = fractal_row_list_nth(last, i);
        FractalRow *row = fractal_row_new(format, a->kind);

        for (guint column = 0; column < format->n_columns; column++)
            mix_column(row, a, b, column, position);
        fractal_row_list_add(mixed, row);
    }
    return fractal_row_list_to_text(mixed);
}
