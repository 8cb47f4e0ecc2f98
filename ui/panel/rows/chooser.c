#include "panel/rows/chooser.h"

#include <gdk/gdkkeysyms.h>

#define HEIGHT 520

enum {
    COLUMN_LABEL,
    COLUMN_OPTION,
    N_COLUMNS,
};

typedef struct {
    Rows *rows;
    const FractalRow *base; /* the row as it was */
    guint replaced;
    GtkListStore *store;
    GtkTreeView *view;
    GtkDialog *dialog;
    gboolean filling;
} Chooser;

static void try_selected(GtkTreeSelection *selection, const Chooser *chooser)
{
    GtkTreeIter line;
    guint option = 0;
    const gboolean is_chosen = gtk_tree_selection_get_selected(selection, NULL, &line);

    gtk_dialog_set_response_sensitive(chooser->dialog, GTK_RESPONSE_OK, is_chosen);
    if (!is_chosen || chooser->filling)
        return;
    gtk_tree_model_get(GTK_TREE_MODEL(chooser->store), &line, COLUMN_OPTION, &option, -1);
    rows_try_option(chooser->rows, chooser->base, option, chooser->replaced);
}

static gboolean is_offered(const FractalRow *row, guint column)
{
    const FractalColumn *own = &row->format->columns[column];

    return own->role == FRACTAL_COLUMN_OPTION && own->kinds >> row->kind & 1 &&
           !row_shows(row, column);
}

static void select_line(const Chooser *chooser, gint index)
{
    GtkTreePath *path = gtk_tree_path_new_from_indices(index, -1);

    gtk_tree_view_set_cursor(chooser->view, path, NULL, FALSE);
    gtk_tree_path_free(path);
}

/* The first line that begins with the text, or else the first of all. */
static gint find_best(GtkTreeModel *store, const gchar *text)
{
    GtkTreeIter line;

    for (gint i = 0; gtk_tree_model_iter_nth_child(store, &line, NULL, i); i++) {
        g_autofree gchar *label = NULL;

        gtk_tree_model_get(store, &line, COLUMN_LABEL, &label, -1);
        if (g_ascii_strncasecmp(label, text, strlen(text)) == 0)
            return i;
    }
    return 0;
}

/* Lists the options whose labels contain the entry's text. */
static void search(GtkEntry *entry, Chooser *chooser)
{
    const FractalRowFormat *format = chooser->base->format;
    g_autofree gchar *text = g_utf8_casefold(gtk_entry_get_text(entry), -1);

    chooser->filling = TRUE;
    gtk_list_store_clear(chooser->store);
    for (guint i = 0; i < format->n_columns; i++) {
        const gchar *label = row_format_get_label(format, i);
        g_autofree gchar *folded = g_utf8_casefold(label, -1);

        if (is_offered(chooser->base, i) && strstr(folded, text))
            gtk_list_store_insert_with_values(chooser->store, NULL, -1, COLUMN_LABEL, label,
                                              COLUMN_OPTION, i, -1);
    }
    chooser->filling = FALSE;
    if (*text)
        select_line(chooser, find_best(GTK_TREE_MODEL(chooser->store), text));
}

/* The arrows go through the list while the entry keeps the focus. */
static gboolean press_key(const Chooser *chooser, const GdkEventKey *event)
{
    const gint n = gtk_tree_model_iter_n_children(GTK_TREE_MODEL(chooser->store), NULL);
    const gint step = (event->keyval == GDK_Down) - (event->keyval == GDK_Up);
    GtkTreePath *path = NULL;

    if (step == 0 || n == 0)
        return FALSE;
    gtk_tree_view_get_cursor(chooser->view, &path, NULL);

    const gint next = path ? gtk_tree_path_get_indices(path)[0] + step : 0;
    gtk_tree_path_free(path);
    select_line(chooser, CLAMP(next, 0, n - 1));
    return TRUE;
}

static GtkWidget *new_list(Chooser *chooser)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);

    chooser->store = gtk_list_store_new(N_COLUMNS, G_TYPE_STRING, G_TYPE_UINT);
    chooser->view = GTK_TREE_VIEW(gtk_tree_view_new_with_model(GTK_TREE_MODEL(chooser->store)));
    g_object_unref(chooser->store);
    gtk_tree_sortable_set_sort_column_id(GTK_TREE_SORTABLE(chooser->store), COLUMN_LABEL,
                                         GTK_SORT_ASCENDING);
    gtk_tree_view_insert_column_with_attributes(
        chooser->view, -1, NULL, gtk_cell_renderer_text_new(), "text", COLUMN_LABEL, NULL);
    g_object_set(chooser->view, "headers-visible", FALSE, "can-focus", FALSE, NULL);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "shadow-type", GTK_SHADOW_IN,
                 NULL);
    gtk_container_add(GTK_CONTAINER(scroller), GTK_WIDGET(chooser->view));
    g_signal_connect(gtk_tree_view_get_selection(chooser->view), "changed",
                     G_CALLBACK(try_selected), chooser);
    g_signal_connect_swapped(chooser->view, "row-activated",
                             G_CALLBACK(gtk_window_activate_default), chooser->dialog);
    return scroller;
}

static GtkWidget *new_content(Chooser *chooser)
{
    GtkWidget *box = gtk_vbox_new(FALSE, SPACING), *entry = gtk_entry_new();

    gtk_container_set_border_width(GTK_CONTAINER(box), SPACING);
    gtk_entry_set_icon_from_icon_name(GTK_ENTRY(entry), GTK_ENTRY_ICON_PRIMARY,
                                      GIMP_ICON_EDIT_FIND);
    gtk_entry_set_activates_default(GTK_ENTRY(entry), TRUE);
    pack(box, entry, FALSE);
    pack(box, new_list(chooser), TRUE);
    g_signal_connect(entry, "changed", G_CALLBACK(search), chooser);
    g_signal_connect_swapped(entry, "key-press-event", G_CALLBACK(press_key), chooser);
    search(GTK_ENTRY(entry), chooser);
    return box;
}

/* Over the panel, so that the picture stays in sight. */
static void place(GtkWindow *window, GtkWidget *over)
{
    GtkAllocation allocation;
    gint x = 0, y = 0;

    gtk_widget_get_allocation(over, &allocation);
    gdk_window_get_origin(gtk_widget_get_window(over), &x, NULL);
    gdk_window_get_origin(gtk_widget_get_window(gtk_widget_get_toplevel(over)), NULL, &y);
    gtk_window_set_position(window, GTK_WIN_POS_NONE);
    gtk_window_set_default_size(window, allocation.width, HEIGHT);
    gtk_window_move(window, x + allocation.x, y + SPACING);
}

static GtkDialog *new_dialog(const gchar *title, GtkWidget *over)
{
    GtkDialog *dialog = GTK_DIALOG(gtk_dialog_new_with_buttons(
        title, GTK_WINDOW(gtk_widget_get_toplevel(over)), GTK_DIALOG_MODAL, _("_Cancel"),
        GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL));

    gtk_dialog_set_alternative_button_order(dialog, GTK_RESPONSE_OK, GTK_RESPONSE_CANCEL, -1);
    gtk_dialog_set_default_response(dialog, GTK_RESPONSE_OK);
    gtk_dialog_set_response_sensitive(dialog, GTK_RESPONSE_OK, FALSE);
    place(GTK_WINDOW(dialog), over);
    return dialog;
}

static gchar *make_title(const FractalRowFormat *format, guint replaced)
{
    if (replaced != ROWS_NO_COLUMN)
        return g_strdup_printf(_("In Place of %s"), row_format_get_label(format, replaced));
    return g_strdup(format->add_option ? _(format->add_option) : _("Add"));
}

void option_chooser_run(Rows *rows, guint replaced, GtkWidget *over)
{
    g_autoptr(FractalRow) base = fractal_row_copy(rows_get_row(rows));
    g_autofree gchar *title = make_title(base->format, replaced);
    Chooser chooser = {rows, base, replaced, .dialog = new_dialog(title, over)};
    Model *model = rows_get_model(rows);

    pack(gtk_dialog_get_content_area(chooser.dialog), new_content(&chooser), TRUE);
    gtk_widget_show_all(GTK_WIDGET(chooser.dialog));
    model_begin_gesture(model);
    if (gtk_dialog_run(chooser.dialog) == GTK_RESPONSE_OK)
        model_end_gesture(model);
    else
        model_cancel_gesture(model);
    g_signal_handlers_disconnect_by_data(gtk_tree_view_get_selection(chooser.view), &chooser);
    gtk_widget_destroy(GTK_WIDGET(chooser.dialog));
}
