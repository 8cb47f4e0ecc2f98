#include "preview/blend-bar.h"

#include <math.h>

typedef struct {
    Model *model;
    GimpIntComboBox *mode;
    GtkRange *opacity;
    gboolean updating;
} Bar;

static void choose_mode(const Bar *bar)
{
    Blend blend = model_get_blend(bar->model);

    if (!bar->updating && gimp_int_combo_box_get_active(bar->mode, &blend.mode))
        model_set_blend(bar->model, blend);
}

static void slide(const Bar *bar)
{
    if (!bar->updating)
        model_set_blend(bar->model, (Blend){model_get_blend(bar->model).mode,
                                            round(gtk_range_get_value(bar->opacity))});
}

static void update(GtkWidget *widget)
{
    Bar *bar = state_of(widget);
    const Blend blend = model_get_blend(bar->model);

    bar->updating = TRUE;
    gimp_int_combo_box_set_active(bar->mode, blend.mode);
    gtk_range_set_value(bar->opacity, blend.opacity);
    bar->updating = FALSE;
}

/* The common modes, and the one that the layer has. */
static GtkWidget *new_modes(gint present)
{
    static const struct {
        GimpLayerMode mode;
        const gchar *label;
    } modes[] = {
        {GIMP_LAYER_MODE_NORMAL, N_("Normal")},
        {GIMP_LAYER_MODE_SCREEN, N_("Screen")},
        {GIMP_LAYER_MODE_ADDITION, N_("Addition")},
        {GIMP_LAYER_MODE_LIGHTEN_ONLY, N_("Lighten only")},
        {GIMP_LAYER_MODE_DODGE, N_("Dodge")},
        {GIMP_LAYER_MODE_MULTIPLY, N_("Multiply")},
        {GIMP_LAYER_MODE_DARKEN_ONLY, N_("Darken only")},
        {GIMP_LAYER_MODE_BURN, N_("Burn")},
        {GIMP_LAYER_MODE_OVERLAY, N_("Overlay")},
        {GIMP_LAYER_MODE_SOFTLIGHT, N_("Soft light")},
        {GIMP_LAYER_MODE_HARDLIGHT, N_("Hard light")},
        {GIMP_LAYER_MODE_DIFFERENCE, N_("Difference")},
        {GIMP_LAYER_MODE_LCH_COLOR, N_("LCh Color")},
        {GIMP_LAYER_MODE_LUMINANCE, N_("Luminance")},
    };
    GimpIntComboBox *combo = g_object_new(GIMP_TYPE_INT_COMBO_BOX, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(modes); i++)
        gimp_int_combo_box_append(combo, GIMP_INT_STORE_VALUE, modes[i].mode, GIMP_INT_STORE_LABEL,
                                  _(modes[i].label), -1);
    if (!gimp_int_combo_box_set_active(combo, present))
        gimp_int_combo_box_prepend(combo, GIMP_INT_STORE_VALUE, present, GIMP_INT_STORE_LABEL,
                                   _("As it is"), -1);
    return GTK_WIDGET(combo);
}

static void toggle_alone(GtkToggleButton *toggle, Canvas *canvas)
{
    canvas_set_alone(canvas, gtk_toggle_button_get_active(toggle));
}

GtkWidget *blend_bar_new(Canvas *canvas)
{
    Model *model = canvas_get_model(canvas);
    GtkWidget *widget = gtk_hbox_new(FALSE, SPACING),
              *mode = new_modes(model_get_blend(model).mode);
    GtkWidget *opacity = gtk_hscale_new_with_range(0, 100, 1);
    GtkWidget *alone = gtk_check_button_new_with_mnemonic(_("Show it alone"));
    Bar *bar = attach_state(widget, sizeof *bar, NULL);

    *bar = (Bar){model, GIMP_INT_COMBO_BOX(mode), GTK_RANGE(opacity), FALSE};
    gtk_scale_set_value_pos(GTK_SCALE(opacity), GTK_POS_RIGHT);
    gtk_widget_set_size_request(opacity, 200, -1);
    gtk_widget_set_tooltip_text(mode, _("How the layer is blended with those below it"));
    gtk_widget_set_tooltip_text(alone, _("Preview the fractal without the rest of the image"));
    pack(widget, new_label(_("_Mode"), mode), FALSE);
    pack(widget, mode, FALSE);
    pack(widget, new_label(_("Opacity"), opacity), FALSE);
    pack(widget, opacity, FALSE);
    gtk_box_pack_end(GTK_BOX(widget), alone, FALSE, FALSE, 0);
    g_signal_connect_swapped(mode, "changed", G_CALLBACK(choose_mode), bar);
    g_signal_connect_swapped(opacity, "value-changed", G_CALLBACK(slide), bar);
    g_signal_connect(alone, "toggled", G_CALLBACK(toggle_alone), canvas);
    follow_model(model, update, widget);
    return widget;
}
