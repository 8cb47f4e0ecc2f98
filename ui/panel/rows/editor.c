#include "panel/rows/editor.h"

#include "panel/field.h"
#include "panel/rows/form.h"
#include "panel/rows/list.h"

typedef struct {
    Rows *rows;
    GtkNotebook *notebook;
    GPtrArray *tabs; /* their titles, as the format has them */
} Editor;

static gboolean has_tab(const Editor *editor, guint index)
{
    const FractalRow *row = rows_get_row(editor->rows);

    return row && row_form_applies(row->format, row->kind, editor->tabs->pdata[index]);
}

static void update(GtkWidget *widget)
{
    const Editor *editor = state_of(widget);
    gboolean has_tabs = FALSE;

    if (!editor->tabs)
        return;
    for (guint i = 0; i < editor->tabs->len; i++)
        has_tabs |= has_tab(editor, i);
    if (has_tabs &&
        !has_tab(editor, (guint)MAX(gtk_notebook_get_current_page(editor->notebook), 0)))
        gtk_notebook_set_current_page(editor->notebook, 0);
    /* A row with no tabs leaves them as they are, so that the next finds the same one open. */
    for (guint i = 0; has_tabs && i < editor->tabs->len; i++)
        gtk_widget_set_visible(gtk_notebook_get_nth_page(editor->notebook, (gint)i),
                               has_tab(editor, i));
    gtk_widget_set_visible(GTK_WIDGET(editor->notebook), has_tabs);
}

static void add_tab(const Editor *editor, const gchar *tab)
{
    if (!tab || g_ptr_array_find_with_equal_func(editor->tabs, tab, g_str_equal, NULL))
        return;

    GtkWidget *form = row_form_new(editor->rows, tab);
    g_ptr_array_add(editor->tabs, (gpointer)tab);
    gtk_container_set_border_width(GTK_CONTAINER(form), 4);
    gtk_widget_show(form);
    gtk_notebook_append_page(editor->notebook, form, gtk_label_new(_(tab)));
}

/* In the order of the columns, but with the options first. */
static void add_tabs(const Editor *editor, const FractalRowFormat *format)
{
    for (guint i = 0; i < format->n_columns; i++)
        if (format->columns[i].role == FRACTAL_COLUMN_OPTION)
            add_tab(editor, format->columns[i].tab);
    for (guint i = 0; i < format->n_columns; i++)
        add_tab(editor, format->columns[i].tab);
}

static void clear(Editor *editor)
{
    g_clear_pointer(&editor->tabs, g_ptr_array_unref);
}

GtkWidget *row_editor_new(Rows *rows)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 4), *notebook = gtk_notebook_new();
    Editor *editor = attach_state(widget, sizeof *editor, G_CALLBACK(clear));

    *editor = (Editor){rows, GTK_NOTEBOOK(notebook), g_ptr_array_new()};
    add_tabs(editor, rows_get_key(rows)->rows);
    gtk_notebook_set_scrollable(editor->notebook, TRUE);
    gtk_widget_set_no_show_all(notebook, TRUE);
    pack(widget, row_list_new(rows), FALSE);
    pack(widget, row_form_new(rows, NULL), FALSE);
    pack(widget, notebook, FALSE);
    /* Otherwise a click on a tab would put the focus into one of its fields. */
    g_signal_connect(notebook, "button-press-event", G_CALLBACK(take_focus), NULL);
    connect_for(rows, "changed", G_CALLBACK(update), widget);
    connect_for(rows, "picked", G_CALLBACK(field_turn_to), widget);
    update(widget);
    return widget;
}
