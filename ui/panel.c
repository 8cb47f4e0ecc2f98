#include "panel.h"

#include "control.h"
#include "gallery.h"

#define PANEL_WIDTH 380

typedef struct {
    Model *model;
    FractalKeyGroup group;
} Page;

static GtkWidget *new_group(Canvas *canvas, FractalKeyGroup group)
{
    GtkWidget *box = gtk_vbox_new(FALSE, 4);
    g_autoptr(GtkSizeGroup) labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        if (key->group == group)
            pack(box, control_new(canvas, key, labels), FALSE);
    return box;
}

/* A tab with nothing that applies is hidden. */
static void update_page(GtkWidget *widget)
{
    const Page *page = state_of(widget);
    const FractalKey *key = NULL;
    gboolean used = FALSE;

    for (guint i = 0; !used && (key = fractal_key_nth(i)); i++)
        used = key->group == page->group &&
               fractal_recipe_uses(model_get_recipe(page->model), key->name);
    gtk_widget_set_visible(widget, used);
}

static void add_tab(GtkWidget *notebook, GtkWidget *page, const gchar *title, const gchar *help)
{
    GtkWidget *label = gtk_label_new_with_mnemonic(title);

    gtk_widget_set_tooltip_text(label, help);
    gtk_notebook_append_page(GTK_NOTEBOOK(notebook), page, label);
}

static GtkWidget *new_page(Canvas *canvas, FractalKeyGroup group)
{
    GtkWidget *widget = gtk_scrolled_window_new(NULL, NULL), *box = new_group(canvas, group);
    Page *page = attach_state(widget, sizeof *page, NULL);

    *page = (Page){canvas_get_model(canvas), group};
    gtk_container_set_border_width(GTK_CONTAINER(box), SPACING);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(widget), GTK_POLICY_NEVER,
                                   GTK_POLICY_AUTOMATIC);
    gtk_scrolled_window_add_with_viewport(GTK_SCROLLED_WINDOW(widget), box);
    gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_widget_get_parent(box)), GTK_SHADOW_NONE);
    gtk_widget_show_all(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
    follow_model(page->model, update_page, widget);
    return widget;
}

GtkWidget *panel_new(Canvas *canvas, GtkWidget *status)
{
    static const struct {
        FractalKeyGroup group;
        const gchar *title, *help;
    } tabs[] = {
        {FRACTAL_GROUP_COLOR, N_("Co_lor"), N_("How the gradient is laid over the picture")},
        {FRACTAL_GROUP_SHADING, N_("Sha_ding"), N_("Lines, stripes, traps and relief")},
        {FRACTAL_GROUP_SHAPE, N_("Sha_pe"), N_("The formula, and how the view is bent")},
        {FRACTAL_GROUP_QUALITY, N_("_Quality"), N_("What takes time, and gives a cleaner picture")},
    };
    GtkWidget *panel = gtk_vbox_new(FALSE, 2 * SPACING), *notebook = gtk_notebook_new();

    add_tab(notebook, gallery_new(canvas, status), _("Galler_y"), _("Pictures to start from"));
    for (gsize i = 0; i < G_N_ELEMENTS(tabs); i++)
        add_tab(notebook, new_page(canvas, tabs[i].group), _(tabs[i].title), _(tabs[i].help));
    gtk_notebook_set_scrollable(GTK_NOTEBOOK(notebook), TRUE);
    gtk_widget_set_size_request(panel, PANEL_WIDTH, -1);
    pack(panel, new_group(canvas, FRACTAL_GROUP_MAIN), FALSE);
    pack(panel, notebook, TRUE);
    return panel;
}
