#include "panel/variations.h"

#include "preview/status.h"

#define SIDE 3
#define CELLS (SIDE * SIDE)
#define MIDDLE (CELLS / 2)
/* In milliseconds. While the picture goes on changing, its variations would only slow it down. */
#define PAUSE 250

typedef struct {
    Model *model;
    GtkWidget *status, *aspect, *amount, *pictures[CELLS];
    guint32 seed;
    guint timer;
} Variations;

static gboolean renew(gpointer data)
{
    Variations *variations = data;
    Subject subject = {*model_get_design(variations->model),
                       (FractalAspect)gtk_combo_box_get_active(GTK_COMBO_BOX(variations->aspect)),
                       0, 0};

    variations->timer = 0;
    for (guint i = 0; i < CELLS; i++) {
        subject.amount = i == MIDDLE ? 0 : gtk_range_get_value(GTK_RANGE(variations->amount));
        subject.seed = variations->seed++;
        thumbnail_show(variations->pictures[i], &subject);
    }
    return G_SOURCE_REMOVE;
}

static void renew_soon(GtkWidget *widget)
{
    Variations *variations = state_of(widget);

    g_clear_handle_id(&variations->timer, g_source_remove);
    if (gtk_widget_get_mapped(widget))
        variations->timer = g_timeout_add(PAUSE, renew, variations);
}

static void take(GtkButton *button, const Variations *variations)
{
    const FractalRecipe *recipe = thumbnail_get_recipe(gtk_bin_get_child(GTK_BIN(button)));
    g_autoptr(GError) error = NULL;

    if (recipe && !model_replace(variations->model, recipe, &error))
        status_say(variations->status, error->message);
}

static GtkWidget *new_grid(GtkWidget *widget, Thumbnails *thumbnails)
{
    Variations *variations = state_of(widget);
    GtkWidget *grid = gtk_table_new(SIDE, SIDE, TRUE);

    for (guint i = 0; i < CELLS; i++) {
        GtkWidget *button = gtk_button_new();

        variations->pictures[i] = thumbnail_new(thumbnails);
        gtk_container_add(GTK_CONTAINER(button), variations->pictures[i]);
        gtk_table_attach(GTK_TABLE(grid), button, i % SIDE, i % SIDE + 1, i / SIDE, i / SIDE + 1,
                         GTK_EXPAND, 0, 0, 0);
        gtk_button_set_relief(GTK_BUTTON(button),
                              i == MIDDLE ? GTK_RELIEF_NORMAL : GTK_RELIEF_NONE);
        gtk_widget_set_tooltip_text(
            button, i == MIDDLE ? _("The picture as it is; click for other variations")
                                : _("Take this variation"));
        if (i == MIDDLE)
            connect_for(button, "clicked", G_CALLBACK(renew_soon), widget);
        else
            g_signal_connect(button, "clicked", G_CALLBACK(take), variations);
    }
    return grid;
}

static GtkWidget *new_controls(GtkWidget *widget)
{
    static const gchar *const aspects[] = {[FRACTAL_ASPECT_COLORS] = N_("Colors"),
                                           [FRACTAL_ASPECT_LOOK] = N_("Look"),
                                           [FRACTAL_ASPECT_SHAPE] = N_("Shape")};
    Variations *variations = state_of(widget);
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING), *more = gtk_button_new_with_mnemonic(_("More"));

    variations->aspect = gtk_combo_box_text_new();
    for (gsize i = 0; i < G_N_ELEMENTS(aspects); i++)
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(variations->aspect), _(aspects[i]));
    gtk_combo_box_set_active(GTK_COMBO_BOX(variations->aspect), FRACTAL_ASPECT_COLORS);
    variations->amount = gtk_hscale_new_with_range(0.05, 1, 0.05);
    gtk_range_set_value(GTK_RANGE(variations->amount), 0.5);
    gtk_scale_set_draw_value(GTK_SCALE(variations->amount), FALSE);
    gtk_widget_set_tooltip_text(variations->aspect, _("What the variations change"));
    gtk_widget_set_tooltip_text(variations->amount, _("How much they change it"));
    gtk_widget_set_tooltip_text(more, _("Show other variations"));
    pack(line, variations->aspect, FALSE);
    pack(line, new_label(_("Amount"), variations->amount), FALSE);
    pack(line, variations->amount, TRUE);
    pack(line, more, FALSE);
    connect_for(variations->aspect, "changed", G_CALLBACK(renew_soon), widget);
    connect_for(variations->amount, "value-changed", G_CALLBACK(renew_soon), widget);
    connect_for(more, "clicked", G_CALLBACK(renew_soon), widget);
    return line;
}

static void clear(Variations *variations)
{
    g_clear_handle_id(&variations->timer, g_source_remove);
}

GtkWidget *variations_new(Model *model, Thumbnails *thumbnails, GtkWidget *status)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 4);
    Variations *variations = attach_state(widget, sizeof *variations, G_CALLBACK(clear));

    *variations = (Variations){.model = model, .status = status, .seed = g_random_int()};
    gtk_container_set_border_width(GTK_CONTAINER(widget), 4);
    pack(widget, new_controls(widget), FALSE);
    pack(widget, new_scroller(new_grid(widget, thumbnails)), TRUE);
    g_signal_connect_after(widget, "map", G_CALLBACK(renew_soon), NULL);
    follow_model(model, renew_soon, widget);
    gtk_widget_show_all(widget);
    return widget;
}
