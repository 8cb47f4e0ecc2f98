#include "dialog/entries.h"

#include "preview/status.h"

#define COLUMNS 4
/* A file may have thousands, and each takes a moment to read. */
#define PAGE_SIZE 60
#define HEIGHT 520

typedef struct {
    Model *model;
    Thumbnails *thumbnails;
    FractalFile *file;
    GtkWidget *status, *filter, *table, *scroller, *position, *back, *forward;
    guint page;
} Entries;

void entries_load(Model *model, GtkWidget *status, const FractalFile *file, const gchar *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree gchar *note = NULL;
    g_autoptr(FractalRecipe) recipe =
        model_get_host(model)->load(file, name, model_get_recipe(model), &note, &error);

    if (!recipe || !model_replace(model, recipe, &error))
        status_say(status, error->message);
    else if (note)
        status_say(status, note);
}

static void choose(GtkWidget *item, const Entries *entries)
{
    entries_load(entries->model, entries->status, entries->file,
                 g_object_get_data(G_OBJECT(item), "name"));
}

static gboolean close_on_double_click(GtkWidget *item, const GdkEvent *event)
{
    if (event->type == GDK_2BUTTON_PRESS)
        gtk_dialog_response(GTK_DIALOG(gtk_widget_get_toplevel(item)), GTK_RESPONSE_CLOSE);
    return event->type == GDK_2BUTTON_PRESS;
}

static GtkWidget *new_refusal(const gchar *name, const GError *error)
{
    g_autofree gchar *text = g_strconcat(name, "\n", _("cannot be drawn"), NULL);
    GtkWidget *button = gtk_button_new_with_label(text),
              *label = gtk_bin_get_child(GTK_BIN(button));

    g_object_set(label, "ellipsize", PANGO_ELLIPSIZE_END, "justify", GTK_JUSTIFY_CENTER,
                 "sensitive", FALSE, NULL);
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_SCALE, PANGO_SCALE_SMALL, -1);
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    gtk_widget_set_size_request(button, THUMBNAIL_WIDTH, THUMBNAIL_HEIGHT);
    gtk_widget_set_tooltip_text(button, error->message);
    return button;
}

static void add_item(Entries *entries, const gchar *name, guint place)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(FractalRecipe) recipe =
        model_get_host(entries->model)
            ->load(entries->file, name, model_get_recipe(entries->model), NULL, &error);
    GtkWidget *item =
        recipe ? thumbnail_button_new(entries->thumbnails, name, recipe) : new_refusal(name, error);
    const guint column = place % COLUMNS, row = place / COLUMNS;

    g_object_set_data(G_OBJECT(item), "name", (gpointer)name);
    g_signal_connect(item, "clicked", G_CALLBACK(choose), entries);
    g_signal_connect(item, "button-press-event", G_CALLBACK(close_on_double_click), NULL);
    gtk_table_attach(GTK_TABLE(entries->table), item, column, column + 1, row, row + 1, 0, 0, 0, 0);
}

static void show_page(Entries *entries, guint page)
{
    g_autofree gchar *wanted = g_utf8_casefold(gtk_entry_get_text(GTK_ENTRY(entries->filter)), -1);
    g_autoptr(GList) items = gtk_container_get_children(GTK_CONTAINER(entries->table));
    const guint first = page * PAGE_SIZE;
    guint found = 0;

    for (const GList *item = items; item; item = item->next)
        gtk_widget_destroy(item->data);
    gtk_table_resize(GTK_TABLE(entries->table), 1, COLUMNS);
    for (const gchar *const *name = fractal_file_get_names(entries->file); *name; name++) {
        g_autofree gchar *folded = g_utf8_casefold(*name, -1);

        if (strstr(folded, wanted) && found++ / PAGE_SIZE == page)
            add_item(entries, *name, found - 1 - first);
    }

    g_autofree gchar *position = g_strdup_printf(_("%u to %u of %u"), MIN(first + 1, found),
                                                 MIN(first + PAGE_SIZE, found), found);
    entries->page = page;
    gtk_label_set_text(GTK_LABEL(entries->position), position);
    gtk_widget_set_sensitive(entries->back, page > 0);
    gtk_widget_set_sensitive(entries->forward, first + PAGE_SIZE < found);
    gtk_adjustment_set_value(
        gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(entries->scroller)), 0);
    gtk_widget_show_all(entries->table);
}

static void turn_page(GtkWidget *widget, Entries *entries)
{
    show_page(entries, widget == entries->forward ? entries->page + 1
                       : widget == entries->back  ? entries->page - 1
                                                  : 0);
}

static GtkWidget *new_arrow(Entries *entries, GtkArrowType direction, const gchar *help)
{
    GtkWidget *button = gtk_button_new();

    gtk_container_add(GTK_CONTAINER(button), gtk_arrow_new(direction, GTK_SHADOW_NONE));
    gtk_widget_set_tooltip_text(button, help);
    g_signal_connect(button, "clicked", G_CALLBACK(turn_page), entries);
    return button;
}

static GtkWidget *new_bar(Entries *entries)
{
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING);

    entries->filter = gtk_entry_new();
    entries->position = gtk_label_new(NULL);
    entries->back = new_arrow(entries, GTK_ARROW_LEFT, _("Earlier entries"));
    entries->forward = new_arrow(entries, GTK_ARROW_RIGHT, _("Later entries"));
    g_signal_connect(entries->filter, "changed", G_CALLBACK(turn_page), entries);
    gtk_container_set_border_width(GTK_CONTAINER(line), SPACING);
    pack(line, new_label(_("_Find"), entries->filter), FALSE);
    pack(line, entries->filter, TRUE);
    pack(line, entries->position, FALSE);
    pack(line, entries->back, FALSE);
    pack(line, entries->forward, FALSE);
    return line;
}

static void clear(Entries *entries)
{
    if (entries->file)
        g_object_set_data(G_OBJECT(entries->status), "entries", NULL);
    g_clear_pointer(&entries->file, fractal_file_free);
}

/* Over the settings, so that the preview stays in sight. */
static void place(GtkWindow *window, GtkWindow *parent)
{
    gint x = 0, y = 0, width = 0, height = 0, own_width = 0;

    gtk_window_set_default_size(window, -1, HEIGHT);
    gtk_window_get_position(parent, &x, &y);
    gtk_window_get_size(parent, &width, &height);
    gtk_window_get_size(window, &own_width, NULL);
    gtk_window_move(window, x + width - own_width, y + MAX(height - HEIGHT, 0) / 3);
}

void entries_open(Model *model, Thumbnails *thumbnails, GtkWidget *status, FractalFile *file,
                  const gchar *title)
{
    GtkWindow *parent = GTK_WINDOW(gtk_widget_get_toplevel(status));
    GtkWidget *earlier = g_object_get_data(G_OBJECT(status), "entries");
    GtkWidget *window =
        gtk_dialog_new_with_buttons(title, parent, 0, _("_Close"), GTK_RESPONSE_CLOSE, NULL);
    GtkWidget *content = gtk_dialog_get_content_area(GTK_DIALOG(window));
    Entries *entries = attach_state(window, sizeof *entries, G_CALLBACK(clear));

    if (earlier)
        gtk_widget_destroy(earlier);
    g_object_set_data(G_OBJECT(status), "entries", window);
    *entries = (Entries){model, thumbnails, file, status, .table = gtk_table_new(1, COLUMNS, TRUE)};
    entries->scroller = new_scroller(entries->table);
    gtk_widget_set_size_request(entries->table, COLUMNS * (THUMBNAIL_WIDTH + 2 * SPACING), -1);
    pack(content, new_bar(entries), FALSE);
    pack(content, entries->scroller, TRUE);
    show_page(entries, 0);
    g_signal_connect(window, "response", G_CALLBACK(gtk_widget_destroy), NULL);
    connect_for(status, "destroy", G_CALLBACK(gtk_widget_destroy), window);
    gtk_widget_show_all(content);
    place(GTK_WINDOW(window), parent);
    gtk_widget_show(window);
}
