/* An entry for a key's value. What is wrong with it shows in a label of the caller's. */
#pragma once

#include "widgets.h"

GtkWidget *field_new(Model *model, const FractalKey *key, GtkWidget *error_label);

/* Shows the reason, with the key called by its label; or with NULL hides it. */
void field_show_error(GtkWidget *label, const FractalKey *key, const gchar *reason);

/* Applies what has been typed into every field in the widget. If one is wrong, it gets the focus,
 * and this returns FALSE. */
gboolean field_commit_all(GtkWidget *widget);
