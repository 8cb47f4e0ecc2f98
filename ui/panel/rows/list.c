/* The store has only blank lines: each cell takes its text from the rows as it is drawn. */
#include "panel/rows/list.h"

#include "panel/swatch.h"
#include "preview/triangle-overlay.h"

#define HEIGHT 90
#define TRIANGLE_MARK "\u25e3"

enum {
    CELL_NAME,
    CELL_NUMBERS,
    CELL_OPTIONS,
    N_CELLS,
};

typedef struct {
    Rows *rows;
    GtkListStore *store;
    GtkTreeView *view;
    GtkWidget *copy, *remove, *menu;
    gboolean updating;
} List;

static void append_mark(GString *markup, const gchar *mark, GimpRGB color)
{
    guchar r = 0, g = 0, b = 0;

    gimp_rgb_get_uchar(&color, &r, &g, &b);
    g_string_append_printf(markup, "<span foreground='#%02x%02x%02x'>%s</span> ", r, g, b, mark);
}

/* With the mark of its triangle. */
static void append_name(GString *markup, Rows *rows, guint index)
{
    const FractalRowList *list = rows_get_list(rows);
    const guint triangle = rows_get_triangle(rows);
    g_autofree gchar *name = row_list_get_name(list, index);
    g_autofree gchar *escaped = g_markup_escape_text(name, -1);

    if (triangle != ROWS_NO_COLUMN && fractal_row_uses(fractal_row_list_nth(list, index), triangle))
        append_mark(markup, TRIANGLE_MARK, triangle_overlay_get_ink(list, index));
    else if (triangle != ROWS_NO_COLUMN)
        g_string_append(markup, "<span alpha='1'>" TRIANGLE_MARK "</span> ");
    g_string_append(markup, escaped);
}

/* Those that stand above the tabs. */
static void append_numbers(GString *markup, Rows *rows, guint index)
{
    const FractalRow *row = fractal_row_list_nth(rows_get_list(rows), index);
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];

    for (guint i = 0; i < row->format->n_columns; i++) {
        const FractalColumn *own = &row->format->columns[i];

        if (own->role < FRACTAL_COLUMN_OPTION && own->size == 1 && !own->tab &&
            fractal_row_uses(row, i))
            g_string_append_printf(
                markup, "%s ",
                g_ascii_formatd(number, sizeof number, "%.3g", fractal_row_get(row, i, 0)));
    }
}

/* After its colour. */
static void append_options(GString *markup, Rows *rows, guint index)
{
    const FractalRow *row = fractal_row_list_nth(rows_get_list(rows), index);
    const Design *design = model_get_design(rows_get_model(rows));
    const gchar *separator = "";

    for (guint i = 0; i < row->format->n_columns; i++) {
        const FractalColumn *own = &row->format->columns[i];

        if (own->is_color && fractal_row_uses(row, i))
            append_mark(markup, "\u2588\u2588",
                        swatch_get_color(design, CLAMP(fractal_row_get(row, i, 0), 0, 1)));
        if (own->role == FRACTAL_COLUMN_OPTION && fractal_row_uses(row, i)) {
            g_string_append_printf(markup, "%s%s", separator, own->name);
            separator = " + ";
        }
    }
}

static void (*const append_cell[N_CELLS])(GString *, Rows *, guint) = {
    [CELL_NAME] = append_name, [CELL_NUMBERS] = append_numbers, [CELL_OPTIONS] = append_options};

static void fill_cell(GtkTreeViewColumn *column, GtkCellRenderer *cell, GtkTreeModel *store,
                      GtkTreeIter *line, gpointer data)
{
    const List *list = data;
    GtkTreePath *path = gtk_tree_model_get_path(store, line);
    const guint index = (guint)gtk_tree_path_get_indices(path)[0];
    g_autoptr(GString) markup = g_string_new(NULL);

    gtk_tree_path_free(path);
    for (gint i = 0; fractal_row_list_nth(rows_get_list(list->rows), index) && i < N_CELLS; i++)
        if (column == gtk_tree_view_get_column(list->view, i))
            append_cell[i](markup, list->rows, index);
    g_object_set(cell, "markup", markup->str, NULL);
}

static void choose(const List *list)
{
    GtkTreePath *path = NULL;

    gtk_tree_view_get_cursor(list->view, &path, NULL);
    if (path && !list->updating)
        rows_select(list->rows, (guint)gtk_tree_path_get_indices(path)[0]);
    gtk_tree_path_free(path);
}

static void set_length(const List *list, gint length)
{
    GtkTreeModel *store = GTK_TREE_MODEL(list->store);
    GtkTreeIter line;

    while (gtk_tree_model_iter_nth_child(store, &line, NULL, length))
        gtk_list_store_remove(list->store, &line);
    while (gtk_tree_model_iter_n_children(store, NULL) < length)
        gtk_list_store_append(list->store, &line);
}

static void update(GtkWidget *widget)
{
    List *list = state_of(widget);
    GtkTreePath *path = gtk_tree_path_new_from_indices((gint)rows_get_selected(list->rows), -1);

    list->updating = TRUE;
    set_length(list, (gint)rows_get_list(list->rows)->rows->len);
    if (!gtk_tree_selection_path_is_selected(gtk_tree_view_get_selection(list->view), path))
        gtk_tree_view_set_cursor(list->view, path, NULL, FALSE);
    list->updating = FALSE;
    gtk_tree_path_free(path);
    gtk_widget_set_sensitive(list->copy, rows_can_copy(list->rows));
    gtk_widget_set_sensitive(list->remove, rows_can_remove(list->rows));
    gtk_widget_queue_draw(GTK_WIDGET(list->view));
}

static gint measure(GtkWidget *widget, const gchar *text)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(widget, text);
    gint width = 0;

    pango_layout_get_pixel_size(layout, &width, NULL);
    g_object_unref(layout);
    return width;
}

/* The cells change without the store's knowledge, so the view cannot fit their widths itself. */
static gint measure_names(GtkWidget *widget, const FractalRowFormat *format)
{
    gint width = 0;

    for (guint kind = 0; kind < format->n_kinds; kind++) {
        const gint own = measure(widget, row_format_get_label(format, kind));

        width = MAX(width, own);
    }
    return width + measure(widget, TRIANGLE_MARK " 00");
}

static GtkWidget *new_view(List *list)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    const gint widths[N_CELLS] = {measure_names(scroller, rows_get_key(list->rows)->rows),
                                  measure(scroller, "0.00000"), -1};

    list->store = gtk_list_store_new(1, G_TYPE_BOOLEAN);
    list->view = GTK_TREE_VIEW(gtk_tree_view_new_with_model(GTK_TREE_MODEL(list->store)));
    g_object_unref(list->store);
    for (gint i = 0; i < N_CELLS; i++) {
        GtkCellRenderer *cell = gtk_cell_renderer_text_new();

        g_object_set(cell, "ypad", 0, "width", widths[i], "ellipsize", PANGO_ELLIPSIZE_END, NULL);
        gtk_tree_view_insert_column_with_data_func(list->view, i, NULL, cell, fill_cell, list,
                                                   NULL);
    }
    g_object_set(list->view, "headers-visible", FALSE, "enable-search", FALSE, NULL);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                 GTK_POLICY_AUTOMATIC, "shadow-type", GTK_SHADOW_IN, "height-request", HEIGHT,
                 NULL);
    gtk_container_add(GTK_CONTAINER(scroller), GTK_WIDGET(list->view));
    g_signal_connect_swapped(list->view, "cursor-changed", G_CALLBACK(choose), list);
    /* A field that is being typed in must lose the focus, and so commit, before the selection
     * moves. */
    g_signal_connect(list->view, "button-press-event", G_CALLBACK(take_focus), NULL);
    return scroller;
}

static void add_row(GtkWidget *item, const List *list)
{
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(list->menu));

    rows_add(list->rows, (guint)g_list_index(items, item));
}

static void offer_kinds(const List *list)
{
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(list->menu));
    guint kind = 0;

    for (const GList *item = items; item; item = item->next)
        gtk_widget_set_sensitive(item->data, rows_can_add(list->rows, kind++));
    gtk_menu_popup(GTK_MENU(list->menu), NULL, NULL, NULL, NULL, 0, gtk_get_current_event_time());
}

/* Its menu has an item for each kind of row, in their order. */
static GtkWidget *new_add_button(List *list)
{
    const FractalRowFormat *format = rows_get_key(list->rows)->rows;
    GtkWidget *button = new_icon_button(GIMP_ICON_LIST_ADD, _("Add to the list"));

    list->menu = gtk_menu_new();
    for (guint kind = 0; kind < format->n_kinds; kind++) {
        GtkWidget *item = gtk_menu_item_new_with_label(row_format_get_label(format, kind));

        gtk_menu_shell_append(GTK_MENU_SHELL(list->menu), item);
        g_signal_connect(item, "activate", G_CALLBACK(add_row), list);
    }
    gtk_widget_show_all(list->menu);
    gtk_menu_attach_to_widget(GTK_MENU(list->menu), button, NULL);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(offer_kinds), list);
    return button;
}

GtkWidget *row_list_new(Rows *rows)
{
    GtkWidget *widget = gtk_hbox_new(FALSE, 2), *buttons = gtk_vbox_new(TRUE, 0);
    List *list = attach_state(widget, sizeof *list, NULL);

    *list = (List){.rows = rows,
                   .copy = new_icon_button(GIMP_ICON_OBJECT_DUPLICATE, _("Add a copy of this")),
                   .remove = new_icon_button(GIMP_ICON_EDIT_DELETE, _("Remove this"))};
    pack(buttons, new_add_button(list), TRUE);
    pack(buttons, list->copy, TRUE);
    pack(buttons, list->remove, TRUE);
    pack(widget, new_view(list), TRUE);
    pack(widget, buttons, FALSE);
    g_signal_connect_swapped(list->copy, "clicked", G_CALLBACK(rows_copy), rows);
    g_signal_connect_swapped(list->remove, "clicked", G_CALLBACK(rows_remove), rows);
    connect_for(rows, "changed", G_CALLBACK(update), widget);
    update(widget);
    return widget;
}
