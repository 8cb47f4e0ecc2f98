#include "preview/toolbar.h"

#include "preview/gestures.h"

#include <gdk/gdkkeysyms.h>

typedef struct {
    Model *model;
    GtkWidget *history[2];
} Toolbar;

static void go_back(Model *model)
{
    model_go(model, DIRECTION_BACK);
}

static void go_forward(Model *model)
{
    model_go(model, DIRECTION_FORWARD);
}

static void zoom_in(Model *model)
{
    model_navigate(model, &(FractalGesture){FRACTAL_GESTURE_ZOOM_AT, .amount = 1 / ZOOM_STEP});
}

static void zoom_out(Model *model)
{
    model_navigate(model, &(FractalGesture){FRACTAL_GESTURE_ZOOM_AT, .amount = ZOOM_STEP});
}

static void update(GtkWidget *widget)
{
    const Toolbar *toolbar = state_of(widget);

    for (Direction d = DIRECTION_BACK; d <= DIRECTION_FORWARD; d++)
        gtk_widget_set_sensitive(toolbar->history[d], model_can_go(toolbar->model, d));
}

void toolbar_add(GtkWidget *toolbar, GtkWidget *button)
{
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    /* The keys stay with the preview. */
    gtk_button_set_focus_on_click(GTK_BUTTON(button), FALSE);
    pack(toolbar, button, FALSE);
}

GtkWidget *toolbar_new(Model *model, GtkAccelGroup *shortcuts)
{
    static const struct {
        const gchar *icon, *help;
        guint key; /* with Alt, in place of a mnemonic */
        void (*action)(Model *model);
    } buttons[] = {
        [DIRECTION_BACK] = {GIMP_ICON_GO_PREVIOUS, N_("Back (Ctrl+Z or Alt+Left)"), GDK_Left,
                            go_back},
        [DIRECTION_FORWARD] = {GIMP_ICON_GO_NEXT, N_("Forward (Ctrl+Y or Alt+Right)"), GDK_Right,
                               go_forward},
        {GIMP_ICON_ZOOM_IN, N_("Zoom in (Alt+Up)"), GDK_Up, zoom_in},
        {GIMP_ICON_ZOOM_OUT, N_("Zoom out (Alt+Down)"), GDK_Down, zoom_out},
        {GIMP_ICON_ZOOM_FIT_BEST, N_("Show the whole fractal (Alt+Home)"), GDK_Home, model_go_home},
    };
    GtkWidget *widget = gtk_hbox_new(FALSE, 2);
    Toolbar *toolbar = attach_state(widget, sizeof *toolbar, NULL);

    toolbar->model = model;
    for (gsize i = 0; i < G_N_ELEMENTS(buttons); i++) {
        GtkWidget *button = gtk_button_new();

        gtk_container_add(GTK_CONTAINER(button),
                          gtk_image_new_from_icon_name(buttons[i].icon, GTK_ICON_SIZE_BUTTON));
        gtk_widget_set_tooltip_text(button, _(buttons[i].help));
        gtk_widget_add_accelerator(button, "clicked", shortcuts, buttons[i].key, GDK_MOD1_MASK, 0);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(buttons[i].action), model);
        toolbar_add(widget, button);
        if (i < G_N_ELEMENTS(toolbar->history))
            toolbar->history[i] = button;
    }
    gtk_widget_add_accelerator(toolbar->history[DIRECTION_BACK], "clicked", shortcuts, GDK_z,
                               GDK_CONTROL_MASK, 0);
    gtk_widget_add_accelerator(toolbar->history[DIRECTION_FORWARD], "clicked", shortcuts, GDK_y,
                               GDK_CONTROL_MASK, 0);
    gtk_widget_add_accelerator(toolbar->history[DIRECTION_FORWARD], "clicked", shortcuts, GDK_z,
                               GDK_CONTROL_MASK | GDK_SHIFT_MASK, 0);
    pack(widget, gtk_vseparator_new(), FALSE);
    connect_for(model, "drafted", G_CALLBACK(update), widget);
    follow_model(model, update, widget);
    return widget;
}
