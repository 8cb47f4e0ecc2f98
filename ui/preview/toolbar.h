/* The buttons above the preview that move the view. */
#pragma once

#include "widgets.h"

GtkWidget *toolbar_new(Model *model, GtkAccelGroup *shortcuts);
/* Adds a button in the toolbar's style. */
void toolbar_add(GtkWidget *toolbar, GtkWidget *button);
