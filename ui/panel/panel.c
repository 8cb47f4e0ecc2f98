#include "panel/panel.h"

#include "catalog/plane-tools.h"
#include "model/rows.h"
#include "panel/control.h"
#include "panel/field.h"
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
    /* The control of a real part has the imaginary one too. */
    for (guint i = 0; (key = fractal_recipe_nth_key(recipe, i)); i += key->imaginary ? 2 : 1)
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

static void write_out(G_GNUC_UNUSED GtkWidget *button, Model *model)
{
    g_autoptr(FractalRecipe) written = fractal_recipe_write_out(model_get_recipe(model));

    if (written)
        model_replace(model, written, NULL);
}

static void update_edit_button(GtkWidget *button)
{
    const FractalRecipe *recipe = model_get_recipe(state_of(button));

    gtk_box_reorder_child(GTK_BOX(gtk_widget_get_parent(button)), button, 0);
    gtk_widget_set_visible(button, fractal_recipe_uses(recipe, "coloring") &&
                                       !fractal_recipe_uses(recipe, "code"));
}

static void add_edit_button(GtkWidget *box, Model *model)
{
    GtkWidget *button = gtk_button_new_with_mnemonic(_("Edit the Formula"));

    gtk_widget_set_tooltip_text(
        button, _("Go on from this picture, with its formula as code that you can change"));
    gtk_widget_set_no_show_all(button, TRUE);
    g_object_set_data(G_OBJECT(button), "state", model);
    g_signal_connect(button, "clicked", G_CALLBACK(write_out), model);
    pack(box, button, FALSE);
    follow_model(model, update_edit_button, button);
}

/* Choosing a formula of one's own, or a type that is made of rows, leads to its editor, unless the
 * gallery is being looked through. */
static void turn_to_editor(GtkWidget *page)
{
    const FractalRecipe *recipe = model_get_recipe(state_of(page));
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(gtk_widget_get_toplevel(page)));
    GtkWidget *combo = focus ? gtk_widget_get_ancestor(focus, GTK_TYPE_COMBO_BOX) : NULL;

    if (combo && !gtk_widget_get_ancestor(combo, GTK_TYPE_NOTEBOOK) &&
        (rows_find_key(recipe) ||
         (fractal_recipe_uses(recipe, "code") && !fractal_recipe_is_set(recipe, "code"))))
        field_turn_to(page);
}

static GtkWidget *new_page(Canvas *canvas, FractalKeyGroup group)
{
    GtkWidget *box = new_group(canvas, group), *page = new_scroller(box);
    Model *model = canvas_get_model(canvas);

    if (group == FRACTAL_GROUP_SHAPE) {
        add_edit_button(box, model);
        g_object_set_data(G_OBJECT(page), "state", model);
        connect_for(model, "changed", G_CALLBACK(turn_to_editor), page);
    }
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
