/* The buttons that save, rename and delete the user's own presets. */
#pragma once

#include "widgets.h"

/* Calls the function with the owner after each change. */
GtkWidget *preset_bar_new(Model *model, GtkWidget *status, void (*changed)(GtkWidget *owner),
                          GtkWidget *owner);
/* Tells it which preset was clicked, be it the user's or not. */
void preset_bar_choose(GtkWidget *widget, const gchar *name);
