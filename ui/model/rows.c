#include "model/rows.h"

#include <glib/gi18n-lib.h>

/* An option that joins others starts with this share of its weight. */
#define JOINING_SHARE 0.5

struct _Rows { // NOLINT(clang-diagnostic-reserved-identifier): GObject's name
    GObject parent;
    Model *model;
    const FractalKey *key;
    FractalRowList *list;
    gchar *text; /* the key's value that the list stands for; NULL if it must be read again */
    guint selected, triangle;
};

G_DEFINE_TYPE(Rows, rows, G_TYPE_OBJECT)

static void finalize(GObject *object)
{
    Rows *rows = UI_ROWS(object);

    g_clear_pointer(&rows->list, fractal_row_list_free);
    g_free(rows->text);
    G_OBJECT_CLASS(rows_parent_class)->finalize(object);
}

static void rows_class_init(RowsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("picked", TYPE_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void rows_init(Rows *rows)
{
    rows->triangle = ROWS_NO_COLUMN;
}

static void announce(Rows *rows)
{
    g_signal_emit_by_name(rows, "changed");
}

const FractalKey *rows_find_key(const FractalRecipe *recipe)
{
    return fractal_recipe_find_key(recipe, FRACTAL_KEY_ROWS);
}

Rows *rows_of(Model *model, const FractalKey *key)
{
    Rows *rows = g_object_get_data(G_OBJECT(model), key->name);

    if (rows)
        return rows;
    rows = g_object_new(TYPE_ROWS, NULL);
    rows->model = model;
    rows->key = key;
    g_object_set_data_full(G_OBJECT(model), key->name, rows, g_object_unref);
    g_signal_connect_object(model, "changed", G_CALLBACK(announce), rows, G_CONNECT_SWAPPED);
    return rows;
}

Model *rows_get_model(const Rows *rows)
{
    return rows->model;
}

const FractalKey *rows_get_key(const Rows *rows)
{
    return rows->key;
}

/* If only one row has changed or appeared, as after Undo, this selects it. If all have, the list
 * is another one, and this selects its first. */
static void select_difference(Rows *rows, const gchar *text)
{
    g_auto(GStrv) old = g_strsplit(rows->text, "\n", -1);
    g_auto(GStrv) new = g_strsplit(text, "\n", -1);
    guint first = 0, old_end = g_strv_length(old), new_end = g_strv_length(new);

    while (first < MIN(old_end, new_end) && g_str_equal(old[first], new[first]))
        first++;
    while (first < MIN(old_end, new_end) && g_str_equal(old[old_end - 1], new[new_end - 1])) {
        old_end--;
        new_end--;
    }
    if (new_end == first + 1 || (first == 0 && !new[new_end]))
        rows->selected = first;
}

static void limit_selection(Rows *rows)
{
    rows->selected = MIN(rows->selected, MAX(rows->list->rows->len, 1) - 1);
}

/* Reads the key again if something else has changed it. */
static FractalRowList *catch_up(Rows *rows)
{
    const gchar *text = fractal_recipe_get(model_get_recipe(rows->model), rows->key->name);

    if (g_strcmp0(text, rows->text) == 0)
        return rows->list;
    if (rows->text)
        select_difference(rows, text);
    g_free(rows->text);
    rows->text = g_strdup(text);
    g_clear_pointer(&rows->list, fractal_row_list_free);
    rows->list = fractal_row_list_parse(rows->key->rows, text, NULL);
    limit_selection(rows);
    return rows->list;
}

const FractalRowList *rows_get_list(Rows *rows)
{
    return catch_up(rows);
}

guint rows_get_selected(Rows *rows)
{
    catch_up(rows);
    return rows->selected;
}

static FractalRow *get_row(Rows *rows)
{
    const guint selected = rows_get_selected(rows);

    return fractal_row_list_nth(rows->list, selected);
}

const FractalRow *rows_get_row(Rows *rows)
{
    return get_row(rows);
}

void rows_select(Rows *rows, guint index)
{
    catch_up(rows);
    rows->selected = index;
    limit_selection(rows);
    announce(rows);
    g_signal_emit_by_name(rows, "picked");
}

guint rows_get_triangle(const Rows *rows)
{
    const FractalRowFormat *format = rows->key->rows;

    for (guint i = 0; rows->triangle == ROWS_NO_COLUMN && i < format->n_columns; i++)
        if (format->columns[i].is_triangle)
            return i;
    return rows->triangle;
}

void rows_set_triangle(Rows *rows, guint column)
{
    rows->triangle = column;
    announce(rows);
}

/* Gives the key the edited list. If the model changes, it announces that itself. */
static void commit(Rows *rows)
{
    g_autofree gchar *old = g_steal_pointer(&rows->text);
    g_autofree gchar *text = fractal_row_list_to_text(rows->list);

    limit_selection(rows);
    rows->text = g_strdup(text);
    if (!model_set(rows->model, rows->key->name, text, NULL))
        g_clear_pointer(&rows->text, g_free);
    if (!rows->text || g_str_equal(text, old))
        announce(rows);
}

static void commit_step(Rows *rows)
{
    model_end_gesture(rows->model);
    commit(rows);
    model_end_gesture(rows->model);
}

static FractalRowList *copy_list(const FractalRowList *list)
{
    FractalRowList *copy = fractal_row_list_new(list->format);

    for (guint i = 0; i < list->rows->len; i++)
        fractal_row_list_add(copy, fractal_row_copy(fractal_row_list_nth(list, i)));
    return copy;
}

/* Takes the row. */
static gboolean has_room_for(const FractalRowList *list, FractalRow *row)
{
    g_autoptr(FractalRowList) trial = copy_list(list);

    fractal_row_list_add(trial, row);
    return trial->rows->len <= list->format->most_rows && list->format->check(trial, NULL);
}

static FractalRow *suggest(const FractalRowList *list, guint kind)
{
    return list->format->suggest ? list->format->suggest(list, kind)
                                 : fractal_row_new(list->format, kind);
}

gboolean rows_can_add(Rows *rows, guint kind)
{
    const FractalRowList *list = catch_up(rows);

    return has_room_for(list, suggest(list, kind));
}

void rows_add(Rows *rows, guint kind)
{
    if (!rows_can_add(rows, kind))
        return;
    rows->selected = fractal_row_list_add(rows->list, suggest(rows->list, kind));
    commit_step(rows);
}

gboolean rows_can_copy(Rows *rows)
{
    const FractalRow *row = get_row(rows);

    return row && has_room_for(rows->list, fractal_row_copy(row));
}

void rows_copy(Rows *rows)
{
    if (!rows_can_copy(rows))
        return;
    rows->selected = fractal_row_list_duplicate(rows->list, rows->selected);
    commit_step(rows);
}

gboolean rows_can_remove(Rows *rows)
{
    if (!get_row(rows))
        return FALSE;

    g_autoptr(FractalRowList) trial = copy_list(rows->list);
    fractal_row_list_remove(trial, rows->selected);
    return trial->format->check(trial, NULL);
}

void rows_remove(Rows *rows)
{
    if (!rows_can_remove(rows))
        return;
    fractal_row_list_remove(rows->list, rows->selected);
    commit_step(rows);
}

void rows_set(Rows *rows, guint column, guint index, gdouble value)
{
    FractalRow *row = get_row(rows);

    if (!row || !row_shows(row, column))
        return;
    fractal_row_set(row, column, index, value);
    commit(rows);
}

void rows_set_all(Rows *rows, guint column, const gdouble *numbers)
{
    FractalRow *row = get_row(rows);

    if (!row || !row_shows(row, column))
        return;
    fractal_row_set_all(row, column, numbers);
    commit(rows);
}

void rows_remove_option(Rows *rows, guint option)
{
    fractal_row_clear_option(get_row(rows), option);
    commit_step(rows);
}

static gboolean uses_options(const FractalRow *row)
{
    for (guint i = 0; i < row->format->n_columns; i++)
        if (row->format->columns[i].role == FRACTAL_COLUMN_OPTION && fractal_row_uses(row, i))
            return TRUE;
    return FALSE;
}

void rows_try_option(Rows *rows, const FractalRow *base, guint option, guint replaced)
{
    const gdouble weight = replaced == ROWS_NO_COLUMN ? 0 : fractal_row_get(base, replaced, 0);
    FractalRow *row = fractal_row_copy(base);

    if (replaced != ROWS_NO_COLUMN)
        fractal_row_clear_option(row, replaced);

    const gdouble share = uses_options(row) ? JOINING_SHARE : 1;
    fractal_row_start_option(row, option);
    fractal_row_set(row, option, 0, weight != 0 ? weight : share * fractal_row_get(row, option, 0));
    fractal_row_free(get_row(rows));
    rows->list->rows->pdata[rows->selected] = row;
    commit(rows);
}

gboolean row_shows(const FractalRow *row, guint column)
{
    const guint owner = fractal_row_format_get_owner(row->format, column);

    return row->format->columns[owner].role == FRACTAL_COLUMN_OPTION
               ? row->numbers[owner] != NULL
               : fractal_row_uses(row, column);
}

const gchar *row_format_get_label(const FractalRowFormat *format, guint column)
{
    const FractalColumn *own = &format->columns[column];
    const gchar *owner = format->columns[fractal_row_format_get_owner(format, column)].name;

    if (own->label)
        return _(own->label);
    return g_str_has_prefix(own->name, owner) && own->name[strlen(owner)] == '_'
               ? own->name + strlen(owner) + 1
               : own->name;
}

gchar *row_list_get_name(const FractalRowList *list, guint index)
{
    const guint kind = fractal_row_list_nth(list, index)->kind;
    const gchar *label = row_format_get_label(list->format, kind);

    return kind == 0 || !list->format->is_sorted ? g_strdup_printf("%s %u", label, index + 1)
                                                 : g_strdup(label);
}
