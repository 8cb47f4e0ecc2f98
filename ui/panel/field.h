/* An entry for a key's value. What is wrong with it shows in a label of the caller's. */
#pragma once

#include "widgets.h"

GtkWidget *field_new(Model *model, const FractalKey *key, GtkWidget *error_label);

/* Shows the reason, with the key called by its label; or with NULL hides it. */
void field_show_error(GtkWidget *label, const FractalKey *key, const gchar *reason);

/* Makes any widget count as a field. The function gets its state, and returns whether what has been
 * typed could be applied. */
void field_set_commit(GtkWidget *widget, GSourceFunc func);
/* Turns to the tab that a widget is on. */
void field_turn_to(GtkWidget *widget);

/* Applies what has been typed into every field in the widget. If one is wrong, it gets the focus,
 * and this returns FALSE. */
gboolean field_commit_all(GtkWidget *widget);
