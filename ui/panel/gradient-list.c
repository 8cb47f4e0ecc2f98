#include "panel/gradient-list.h"

#include "base/colors.h"

#include <gdk/gdkkeysyms.h>

#define STRIP_WIDTH 110
#define STRIP_HEIGHT 18
#define WIDTH 340
#define HEIGHT 330

enum {
    COLUMN_STRIP,
    COLUMN_LABEL,
    COLUMN_NAME,
    N_COLUMNS,
};

static GdkPixbuf *new_strip(const FractalPalette *palette)
{
    guint32 colors[STRIP_WIDTH];

    for (gint x = 0; x < STRIP_WIDTH; x++) {
        gdouble rgba[4];

        fractal_palette_sample(palette, (x + 0.5) / STRIP_WIDTH, rgba);
        colors[x] = GUINT32_TO_BE(fractal_color_from_rgba(rgba));
    }

    g_autoptr(GdkPixbuf) row =
        gdk_pixbuf_new_from_data((const guchar *)colors, GDK_COLORSPACE_RGB, TRUE, 8, STRIP_WIDTH,
                                 1, sizeof colors, NULL, NULL);
    return gdk_pixbuf_composite_color_simple(row, STRIP_WIDTH, STRIP_HEIGHT, GDK_INTERP_NEAREST,
                                             255, 8, 0x999999, 0x666666);
}

static void choose(GtkTreeSelection *selection, Model *model)
{
    g_autofree gchar *name = NULL;
    GtkTreeModel *store = NULL;
    GtkTreeIter row;

    if (!gtk_tree_selection_get_selected(selection, &store, &row))
        return;
    gtk_tree_model_get(store, &row, COLUMN_NAME, &name, -1);
    model_set(model, "gradient", name, NULL);
}

/* Returns the row of the present gradient, or -1. */
static gint fill(GtkListStore *store, const Model *model)
{
    const Host *host = model_get_host(model);
    g_auto(GStrv) names = host->list_gradients();
    gint present = -1, rows = 0;

    for (gchar **name = names; *name; name++) {
        g_autoptr(FractalPalette) palette = host->glance_at_gradient(*name);
        g_autoptr(GdkPixbuf) strip = palette ? new_strip(palette) : NULL;

        if (g_str_equal(*name, fractal_recipe_get(model_get_recipe(model), "gradient")))
            present = rows;
        gtk_list_store_insert_with_values(store, NULL, rows++, COLUMN_STRIP, strip, COLUMN_LABEL,
                                          host->translate_gradient(*name), COLUMN_NAME, *name, -1);
    }
    return present;
}

static GtkWidget *new_view(const Model *model)
{
    GtkListStore *store =
        gtk_list_store_new(N_COLUMNS, GDK_TYPE_PIXBUF, G_TYPE_STRING, G_TYPE_STRING);
    GtkTreePath *present = gtk_tree_path_new_from_indices(0, -1);
    const gint row = fill(store, model);
    GtkTreeView *view = GTK_TREE_VIEW(gtk_tree_view_new_with_model(GTK_TREE_MODEL(store)));

    gtk_tree_view_insert_column_with_attributes(view, -1, NULL, gtk_cell_renderer_pixbuf_new(),
                                                "pixbuf", COLUMN_STRIP, NULL);
    gtk_tree_view_insert_column_with_attributes(view, -1, NULL, gtk_cell_renderer_text_new(),
                                                "text", COLUMN_LABEL, NULL);
    gtk_tree_view_set_headers_visible(view, FALSE);
    gtk_tree_view_set_search_column(view, COLUMN_LABEL);
    /* With no cursor, the view would choose its first row as soon as it had the focus. */
    gtk_tree_path_get_indices(present)[0] = MAX(row, 0);
    gtk_tree_view_set_cursor(view, present, NULL, FALSE);
    gtk_tree_view_scroll_to_cell(view, present, NULL, TRUE, 0.5f, 0);
    if (row < 0)
        gtk_tree_selection_unselect_all(gtk_tree_view_get_selection(view));
    gtk_tree_path_free(present);
    g_object_unref(store);
    return GTK_WIDGET(view);
}

static gboolean press_key(GtkWidget *window, const GdkEventKey *event)
{
    if (event->keyval == GDK_Escape)
        gtk_widget_destroy(window);
    return event->keyval == GDK_Escape;
}

static void place(GtkWindow *window, GtkWidget *below)
{
    GtkAllocation allocation;
    gint x = 0, y = 0;

    gtk_widget_get_allocation(below, &allocation);
    gdk_window_get_origin(gtk_widget_get_window(below), &x, &y);
    gtk_window_set_default_size(window, WIDTH, HEIGHT);
    gtk_window_move(window, x + allocation.x + allocation.width - WIDTH,
                    y + allocation.y + allocation.height + SPACING);
}

GtkWidget *gradient_list_open(Model *model, GtkWidget *below)
{
    GtkWindow *parent = GTK_WINDOW(gtk_widget_get_toplevel(below));
    GtkWidget *window = gtk_window_new(GTK_WINDOW_TOPLEVEL), *view = new_view(model);
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);

    gtk_window_set_title(GTK_WINDOW(window), _("Fractal Gradient"));
    gtk_window_set_type_hint(GTK_WINDOW(window), GDK_WINDOW_TYPE_HINT_DIALOG);
    gtk_window_set_transient_for(GTK_WINDOW(window), parent);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_AUTOMATIC,
                                   GTK_POLICY_ALWAYS);
    gtk_container_add(GTK_CONTAINER(scroller), view);
    gtk_container_add(GTK_CONTAINER(window), scroller);
    g_signal_connect(gtk_tree_view_get_selection(GTK_TREE_VIEW(view)), "changed",
                     G_CALLBACK(choose), model);
    g_signal_connect_swapped(view, "row-activated", G_CALLBACK(gtk_widget_destroy), window);
    g_signal_connect(window, "key-press-event", G_CALLBACK(press_key), NULL);
    place(GTK_WINDOW(window), below);
    gtk_widget_show_all(window);
    return window;
}
