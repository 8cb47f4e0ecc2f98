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
