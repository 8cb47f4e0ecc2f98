/* What every widget's file uses. */
#pragma once

#include "model/model.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

#define SPACING 6

/* GTK 2 has none of its own. */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(GtkAccelGroup, g_object_unref)

/* Gives the widget zeroed state of its own. It goes with the widget; clear, which may be NULL,
 * runs once, when the widget is destroyed. */
static inline gpointer attach_state(gpointer widget, gsize size, GCallback clear)
{
    gpointer state = g_malloc0(size);

    g_object_set_data_full(widget, "state", state, g_free);
    if (clear)
        g_signal_connect_swapped(widget, "destroy", clear, state);
    return state;
}

static inline gpointer state_of(gpointer widget)
{
    return g_object_get_data(widget, "state");
}

/* Calls the function with the widget now, and after every change of the model. */
static inline void follow_model(Model *model, void (*update)(GtkWidget *widget), GtkWidget *widget)
{
    g_signal_connect_object(model, "changed", G_CALLBACK(update), widget, G_CONNECT_SWAPPED);
    update(widget);
}

static inline void pack(GtkWidget *box, GtkWidget *child, gboolean expand)
{
    gtk_box_pack_start(GTK_BOX(box), child, expand, expand, 0);
}

static inline GtkWidget *new_label(const gchar *text_with_mnemonic, GtkWidget *target)
{
    GtkWidget *label = gtk_label_new_with_mnemonic(text_with_mnemonic);

    gtk_misc_set_alignment(GTK_MISC(label), 0, 0.5f);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), target);
    return label;
}

static inline GtkWidget *new_icon_button(const gchar *icon, const gchar *help)
{
    GtkWidget *button = gtk_button_new();

    gtk_container_add(GTK_CONTAINER(button),
                      gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    gtk_widget_set_tooltip_text(button, help);
    return button;
}

/* Calls the handler with the widget first, for as long as the widget lives. */
static inline void connect_for(gpointer source, const gchar *signal, GCallback handler,
                               GtkWidget *widget)
{
    g_signal_connect_object(source, signal, handler, widget, G_CONNECT_SWAPPED);
}

static inline void switch_off_other(GtkToggleButton *toggle, GtkToggleButton *other)
{
    if (gtk_toggle_button_get_active(toggle))
        gtk_toggle_button_set_active(other, FALSE);
}

/* Unlike radio buttons, both toggles may be off. */
static inline void exclude_each_other(GtkWidget *a, GtkWidget *b)
{
    g_signal_connect(a, "toggled", G_CALLBACK(switch_off_other), b);
    g_signal_connect(b, "toggled", G_CALLBACK(switch_off_other), a);
}

/* Scrolls up and down only. */
static inline GtkWidget *new_scroller(GtkWidget *child)
{
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_scrolled_window_new(NULL, NULL));

    gtk_scrolled_window_set_policy(scroller, GTK_POLICY_NEVER, GTK_POLICY_AUTOMATIC);
    gtk_scrolled_window_add_with_viewport(scroller, child);
    gtk_viewport_set_shadow_type(GTK_VIEWPORT(gtk_widget_get_parent(child)), GTK_SHADOW_NONE);
    return GTK_WIDGET(scroller);
}

static inline gboolean pass_on_scroll(GtkWidget *widget)
{
    g_signal_stop_emission_by_name(widget, "scroll-event");
    return FALSE;
}

/* The wheel then scrolls the page that the widget is on, and leaves its value alone. */
static inline GtkWidget *without_wheel(GtkWidget *widget)
{
    g_signal_connect(widget, "scroll-event", G_CALLBACK(pass_on_scroll), NULL);
    return widget;
}

/* Shows the text over the widget's window. With an action, it asks, and returns the answer. */
static inline gboolean show_message(GtkWidget *widget, const gchar *text, const gchar *action)
{
    GtkWidget *dialog =
        gtk_message_dialog_new(GTK_WINDOW(gtk_widget_get_toplevel(widget)), GTK_DIALOG_MODAL,
                               action ? GTK_MESSAGE_QUESTION : GTK_MESSAGE_INFO,
                               action ? GTK_BUTTONS_CANCEL : GTK_BUTTONS_CLOSE, "%s", text);

    gtk_window_set_title(GTK_WINDOW(dialog), action ? _("Question") : _("Information"));
    if (action)
        gtk_dialog_add_button(GTK_DIALOG(dialog), action, GTK_RESPONSE_OK);

    const gboolean agreed = gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_OK;
    gtk_widget_destroy(dialog);
    return agreed;
}

/* A handler for "button-press-event" that focuses the widget before it acts on the click. */
static inline gboolean take_focus(GtkWidget *widget)
{
    gtk_widget_grab_focus(widget);
    return FALSE;
}
