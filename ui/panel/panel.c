#include "panel/panel.h"

#include "panel/control.h"
#include "panel/gallery.h"
#include "panel/variations.h"

#define PANEL_WIDTH 410

/* The controls of one group. Each is made when a recipe first has its key. */
typedef struct {
    Canvas *canvas;
    FractalKeyGroup group;
    GtkSizeGroup *labels;
    GHashTable *controls; /* from a key to its control */
    GtkWidget *excuse;    /* shows while no key applies */
} Group;

static GtkWidget *find_control(GtkWidget *box, const FractalKey *key)
{
    const Group *group = state_of(box);
    GtkWidget *control = g_hash_table_lookup(group->controls, key);

    if (!control) {
        control = control_new(group->canvas, key, group->labels);
        g_hash_table_insert(group->controls, (gpointer)key, control);
        pack(box, control, FALSE);
    }
    return control;
}

static void update_group(GtkWidget *box)
{
    const Group *group = state_of(box);
    const FractalRecipe *recipe = model_get_recipe(canvas_get_model(group->canvas));
    const FractalKey *key = NULL;
    gint used = 0;

    if (!group->controls)
        return;
    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i++)
        if (key->group == group->group)
            gtk_box_reorder_child(GTK_BOX(box), find_control(box, key), used++);
    gtk_widget_set_visible(group->excuse, used == 0);
}

static void clear_group(Group *group)
{
    g_clear_object(&group->labels);
    g_clear_pointer(&group->controls, g_hash_table_unref);
}

static GtkWidget *new_group(Canvas *canvas, FractalKeyGroup which)
{
    GtkWidget *box = gtk_vbox_new(FALSE, 4);
    Group *group = attach_state(box, sizeof *group, G_CALLBACK(clear_group));

    *group = (Group){canvas, which, gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL),
                     g_hash_table_new(NULL, NULL),
                     gtk_label_new(_("This fractal has nothing to set here."))};
    gtk_widget_set_no_show_all(group->excuse, TRUE);
    pack(box, group->excuse, TRUE);
    follow_model(canvas_get_model(canvas), update_group, box);
    return box;
}

/* Every fractal has as many rows here, and they are of one height, so the tabs stay in place. */
static GtkWidget *new_main_group(Canvas *canvas)
{
    GtkWidget *box = new_group(canvas, FRACTAL_GROUP_MAIN);

    find_control(box, fractal_key_find("gradient"));
    return box;
}

static void add_tab(GtkWidget *notebook, GtkWidget *page, const gchar *title, const gchar *help)
{
    GtkWidget *label = gtk_label_new_with_mnemonic(title);

    gtk_widget_set_tooltip_text(label, help);
    gtk_widget_show_all(page);
    gtk_notebook_append_page(GTK_NOTEBOOK(notebook), page, label);
}

static GtkWidget *new_page(Canvas *canvas, FractalKeyGroup group)
{
    GtkWidget *box = new_group(canvas, group), *page = new_scroller(box);

    gtk_container_set_border_width(GTK_CONTAINER(box), SPACING);
    gtk_container_set_focus_vadjustment(
        GTK_CONTAINER(box), gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(page)));
    return page;
}

GtkWidget *panel_new(Canvas *canvas, Thumbnails *thumbnails, GtkWidget *status)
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
    GtkWidget *panel = gtk_vbox_new(FALSE, SPACING), *notebook = gtk_notebook_new();
    Model *model = canvas_get_model(canvas);

    add_tab(notebook, gallery_new(model, thumbnails, status), _("Galler_y"),
            _("Pictures to start from"));
    add_tab(notebook, variations_new(model, thumbnails, status), _("Variation_s"),
            _("Pictures like this one"));
    for (gsize i = 0; i < G_N_ELEMENTS(tabs); i++)
        add_tab(notebook, new_page(canvas, tabs[i].group), _(tabs[i].title), _(tabs[i].help));
    gtk_notebook_set_scrollable(GTK_NOTEBOOK(notebook), TRUE);
    gtk_widget_set_size_request(panel, PANEL_WIDTH, -1);
    pack(panel, new_main_group(canvas), FALSE);
    pack(panel, notebook, TRUE);
    return panel;
}
