/* The controls follow the selected row by themselves. They are made anew only when other columns
 * are to be shown, which no drag can cause. */
#include "panel/rows/form.h"

#include "panel/rows/chooser.h"
#include "panel/rows/number.h"
#include "panel/rows/triangle-fields.h"

#define PARAMETER_INDENT 14

typedef struct {
    Rows *rows;
    const gchar *tab;
    GtkTable *table;
    guint lines;
    gchar *plan; /* describes the controls in the table */
} Form;

/* The state of a button that acts on an option. */
typedef struct {
    Rows *rows;
    guint option;
    GtkWidget *form;
} Action;

static gboolean is_on_tab(const FractalRowFormat *format, guint column, const gchar *tab)
{
    return format->columns[column].size > 0 &&
           g_strcmp0(format->columns[fractal_row_format_get_owner(format, column)].tab, tab) == 0;
}

static gboolean may_have(const FractalRowFormat *format, guint kind, guint column)
{
    return column == kind || format->columns[column].kinds >> kind & 1;
}

gboolean row_form_applies(const FractalRowFormat *format, guint kind, const gchar *tab)
{
    for (guint i = 0; i < format->n_columns; i++)
        if (may_have(format, kind, i) && is_on_tab(format, i, tab))
            return TRUE;
    return FALSE;
}

static gboolean takes_options(const FractalRow *row, const gchar *tab)
{
    for (guint i = 0; i < row->format->n_columns; i++)
        if (row->format->columns[i].role == FRACTAL_COLUMN_OPTION &&
            may_have(row->format, row->kind, i) && is_on_tab(row->format, i, tab))
            return TRUE;
    return FALSE;
}

/* How many numbers of a column the form shows for the selected row. */
static guint count_numbers(const Form *form, guint column)
{
    const FractalRow *row = rows_get_row(form->rows);
    const guint size = row->format->columns[column].size;

    if (!row_shows(row, column) || !is_on_tab(row->format, column, form->tab))
        return 0;
    return size == FRACTAL_COLUMN_PER_ROW
               ? fractal_row_list_count(rows_get_list(form->rows), row->kind)
               : size;
}

static gchar *make_plan(const Form *form)
{
    const FractalRow *row = rows_get_row(form->rows);
    GString *plan = g_string_new(row && takes_options(row, form->tab) ? "+" : "");

    for (guint i = 0; row && i < row->format->n_columns; i++)
        if (count_numbers(form, i) > 0)
            g_string_append_printf(plan, " %u:%u", i, count_numbers(form, i));
    return g_string_free(plan, FALSE);
}

static void choose_option(const Action *action)
{
    option_chooser_run(action->rows, action->option, action->form);
}

static void remove_option(const Action *action)
{
    rows_remove_option(action->rows, action->option);
}

static GtkWidget *with_action(GtkWidget *button, void (*handler)(const Action *), const Form *form,
                              guint option)
{
    Action *action = attach_state(button, sizeof *action, NULL);

    *action = (Action){form->rows, option, gtk_widget_get_parent(GTK_WIDGET(form->table))};
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(handler), action);
    return button;
}

static void add_wide_line(Form *form, GtkWidget *widget)
{
    gtk_table_attach(form->table, widget, 0, 4, form->lines, form->lines + 1, GTK_FILL, 0, 0, 0);
    form->lines++;
}

/* Its name is a button, which chooses another in its place. */
static void add_option(Form *form, guint option, const gchar *name)
{
    GtkWidget *swap = gtk_button_new_with_label(name);
    GtkWidget *remove = new_icon_button(GIMP_ICON_EDIT_DELETE, _("Remove this"));
    const guint line = form->lines++;

    gtk_button_set_alignment(GTK_BUTTON(swap), 0, 0.5f);
    gtk_widget_set_tooltip_text(swap, _("Choose another in its place"));
    row_number_add_line((RowNumber){form->rows, option, 0}, form->table, line,
                        with_action(swap, choose_option, form, option));
    gtk_table_attach(form->table, with_action(remove, remove_option, form, option), 3, 4, line,
                     line + 1, 0, 0, 0, 0);
}

static gchar *name_number(const Form *form, guint column, guint index)
{
    const FractalRow *row = rows_get_row(form->rows);
    const guint size = row->format->columns[column].size;
    const gchar *label =
        row_format_get_label(row->format, size == FRACTAL_COLUMN_PER_ROW ? row->kind : column);

    return size == 1 ? g_strdup(label) : g_strdup_printf("%s %u", label, index + 1);
}

static void add_sliders(Form *form, guint column, const FractalColumn *own)
{
    for (guint i = 0, n = count_numbers(form, column); i < n; i++) {
        g_autofree gchar *name = name_number(form, column, i);
        GtkWidget *label =
            g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "xpad",
                         own->role == FRACTAL_COLUMN_PARAMETER ? PARAMETER_INDENT : 0, NULL);

        row_number_add_line((RowNumber){form->rows, column, i}, form->table, form->lines++, label);
    }
}

static GtkWidget *new_note(const gchar *text)
{
    GtkWidget *label = new_label(text, NULL);

    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_set_tooltip_text(label, text);
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC,
                              PANGO_ATTR_SCALE, PANGO_SCALE_SMALL, -1);
    return label;
}

static void add_column(Form *form, guint column)
{
    const FractalRowFormat *format = rows_get_key(form->rows)->rows;
    const FractalColumn *own = &format->columns[column];

    if (own->size > 1 && own->help)
        add_wide_line(form, new_note(_(own->help)));
    if (own->is_triangle)
        add_wide_line(form, triangle_fields_new(form->rows, column));
    else if (own->role == FRACTAL_COLUMN_OPTION)
        add_option(form, column, row_format_get_label(format, column));
    else
        add_sliders(form, column, own);
}

static void fill(Form *form, const FractalRow *row)
{
    const FractalRowFormat *format = row->format;

    /* A triangle is the main thing on its tab, so it comes first. */
    for (guint i = 0; i < format->n_columns; i++)
        if (format->columns[i].is_triangle && count_numbers(form, i) > 0)
            add_column(form, i);
    for (guint i = 0; i < format->n_columns; i++)
        if (!format->columns[i].is_triangle && count_numbers(form, i) > 0)
            add_column(form, i);
    if (takes_options(row, form->tab)) {
        GtkWidget *button =
            gtk_button_new_with_mnemonic(format->add_option ? _(format->add_option) : _("Add"));

        add_wide_line(form, with_action(button, choose_option, form, ROWS_NO_COLUMN));
    }
}

static void update(GtkWidget *widget)
{
    Form *form = state_of(widget);

    if (!gtk_widget_get_mapped(widget))
        return;

    g_autofree gchar *old = g_steal_pointer(&form->plan);
    form->plan = make_plan(form);
    if (g_strcmp0(old, form->plan) == 0)
        return;
    if (form->table)
        gtk_widget_destroy(GTK_WIDGET(form->table));
    form->table =
        GTK_TABLE(g_object_new(GTK_TYPE_TABLE, "column-spacing", 4, "row-spacing", 2, NULL));
    form->lines = 0;
    pack(widget, GTK_WIDGET(form->table), FALSE);
    if (rows_get_row(form->rows))
        fill(form, rows_get_row(form->rows));
    gtk_widget_show_all(GTK_WIDGET(form->table));
}

/* A form on another tab takes no room, or the tabs would be as high as the highest. */
static void follow_mapping(GtkWidget *widget)
{
    const Form *form = state_of(widget);

    gtk_widget_set_size_request(widget, -1, gtk_widget_get_mapped(widget) || !form->table ? -1 : 1);
    update(widget);
}

static void clear(Form *form)
{
    g_clear_pointer(&form->plan, g_free);
}

GtkWidget *row_form_new(Rows *rows, const gchar *tab)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 0);
    Form *form = attach_state(widget, sizeof *form, G_CALLBACK(clear));

    *form = (Form){.rows = rows, .tab = tab};
    g_signal_connect_after(widget, "map", G_CALLBACK(follow_mapping), NULL);
    g_signal_connect_after(widget, "unmap", G_CALLBACK(follow_mapping), NULL);
    /* After its controls, so that none goes with typed text that belongs to another row. */
    g_signal_connect_object(rows, "changed", G_CALLBACK(update), widget,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return widget;
}
