#include "panel/destination.h"

#include "engine/tiles.h"

#define WARNING_WIDTH 340

typedef struct {
    Canvas *canvas;
    Situation situation;
    GtkWidget *line, *animate, *turntable, *frames;
    GtkWidget *update;         /* NULL unless there is a layer to update */
    GtkWidget *width, *height; /* NULL unless the image is new */
} Destination;

static gboolean is_on(GtkWidget *toggle)
{
    return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toggle));
}

static gint count_frames(const Destination *destination)
{
    return is_on(destination->animate) || is_on(destination->turntable)
               ? gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(destination->frames))
               : 0;
}

static Outcome find_place(const Destination *destination)
{
    const Situation *situation = &destination->situation;

    if (destination->width)
        return (Outcome){
            .action = ACTION_NEW_IMAGE,
            .width = gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(destination->width)),
            .height = gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(destination->height))};
    if (destination->update && count_frames(destination) == 0 && is_on(destination->update))
        return (Outcome){.action = ACTION_UPDATE_LAYER,
                         .width = situation->layer_place.width,
                         .height = situation->layer_place.height};
    return (Outcome){
        .action = ACTION_ADD_LAYER, .width = situation->width, .height = situation->height};
}

Outcome destination_get(GtkWidget *widget)
{
    const Destination *destination = state_of(widget);
    Outcome outcome = find_place(destination);

    outcome.frames = count_frames(destination);
    outcome.is_turntable = is_on(destination->turntable);
    outcome.blend = model_get_blend(canvas_get_model(destination->canvas));
    return outcome;
}

static void reshape(GtkWidget *widget)
{
    const Destination *destination = state_of(widget);
    const Outcome outcome = destination_get(widget);

    gtk_widget_set_sensitive(destination->frames, outcome.frames > 0);
    gtk_widget_set_sensitive(destination->line, outcome.frames == 0 || !destination->update);
    canvas_set_destination(destination->canvas, outcome.width, outcome.height,
                           outcome.action == ACTION_UPDATE_LAYER);
}

static void offer_turntable(GtkWidget *widget)
{
    const Destination *destination = state_of(widget);
    const FractalRecipe *recipe = model_get_recipe(canvas_get_model(destination->canvas));
    const gboolean can_spin = fractal_recipe_get_navigator(recipe)->can_spin;

    gtk_widget_set_visible(destination->turntable, can_spin);
    if (!can_spin)
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(destination->turntable), FALSE);
}

static void add_animation(GtkWidget *widget, Destination *destination)
{
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING);

    destination->animate = gtk_check_button_new_with_mnemonic(_("Animate _zoom"));
    destination->turntable = gtk_check_button_new_with_mnemonic(_("Turntabl_e"));
    destination->frames = gtk_spin_button_new_with_range(2, 10000, 1);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(destination->frames), 50);
    gtk_widget_set_tooltip_text(
        destination->animate,
        _("Add a layer for each frame of a zoom from the whole fractal to here"));
    gtk_widget_set_tooltip_text(
        destination->turntable,
        _("Add a layer for each frame of one turn round a solid, or one spin of a flame"));
    gtk_widget_set_no_show_all(destination->turntable, TRUE);
    exclude_each_other(destination->animate, destination->turntable);
    pack(line, destination->animate, FALSE);
    pack(line, destination->turntable, FALSE);
    pack(line, gtk_label_new(NULL), TRUE);
    pack(line, new_label(_("Fra_mes"), destination->frames), FALSE);
    pack(line, destination->frames, FALSE);
    pack(widget, line, FALSE);
    connect_for(destination->animate, "toggled", G_CALLBACK(reshape), widget);
    connect_for(destination->turntable, "toggled", G_CALLBACK(reshape), widget);
    follow_model(canvas_get_model(destination->canvas), offer_turntable, widget);
}

static GtkWidget *add_side(GtkWidget *widget, const gchar *label, gint value)
{
    GtkWidget *line = ((Destination *)state_of(widget))->line;
    GtkWidget *spin = gtk_spin_button_new_with_range(1, FRACTAL_MAX_SIDE, 1);

    gtk_spin_button_set_value(GTK_SPIN_BUTTON(spin), value);
    gtk_widget_set_tooltip_text(spin, _("The size of the new image, in pixels"));
    pack(line, new_label(label, spin), FALSE);
    pack(line, spin, TRUE);
    connect_for(spin, "value-changed", G_CALLBACK(reshape), widget);
    return spin;
}

static void add_warning(GtkWidget *widget, PixelsState pixels)
{
    GtkWidget *line = gtk_hbox_new(FALSE, SPACING);
    GtkWidget *label = new_label("", NULL);

    gtk_label_set_text(
        GTK_LABEL(label),
        pixels == PIXELS_CHANGED
            ? _("This layer was changed after it was drawn. Updating it erases that work.")
            : _("This layer may have been changed after it was drawn. Updating it "
                "would erase that work."));
    gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
    gtk_widget_set_size_request(label, WARNING_WIDTH, -1);
    pack(line, gtk_image_new_from_icon_name(GIMP_ICON_DIALOG_WARNING, GTK_ICON_SIZE_BUTTON), FALSE);
    pack(line, label, TRUE);
    pack(widget, line, FALSE);
    gtk_box_reorder_child(GTK_BOX(widget), line, 0);
}

static GtkWidget *add_layer_choice(GtkWidget *widget, const Situation *situation)
{
    GtkWidget *line = ((Destination *)state_of(widget))->line;
    GtkWidget *update = gtk_radio_button_new_with_mnemonic(NULL, _("Upda_te the layer"));
    GtkWidget *add = gtk_radio_button_new_with_mnemonic_from_widget(GTK_RADIO_BUTTON(update),
                                                                    _("Add a ne_w layer"));
    g_autofree gchar *help = g_strdup_printf(_("Draw the layer '%s' again"), situation->layer_name);

    gtk_widget_set_tooltip_text(update, help);
    gtk_widget_set_tooltip_text(add, _("Keep that layer as it is, and put the picture above it"));
    pack(line, update, FALSE);
    pack(line, add, FALSE);
    if (situation->layer_pixels != PIXELS_OURS) {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(add), TRUE);
        add_warning(widget, situation->layer_pixels);
    }
    connect_for(update, "toggled", G_CALLBACK(reshape), widget);
    return update;
}

GtkWidget *destination_new(Canvas *canvas, const Situation *situation)
{
    GtkWidget *widget = gtk_vbox_new(FALSE, 2);
    Destination *destination = attach_state(widget, sizeof *destination, NULL);

    *destination = (Destination){
        .canvas = canvas, .situation = *situation, .line = gtk_hbox_new(FALSE, SPACING)};
    pack(widget, destination->line, FALSE);
    add_animation(widget, destination);
    if (situation->is_new_image) {
        destination->width = add_side(widget, _("_Width"), situation->width);
        destination->height = add_side(widget, _("Heigh_t"), situation->height);
    } else if (situation->layer_name) {
        destination->update = add_layer_choice(widget, situation);
    }
    reshape(widget);
    return widget;
}
