/* A window that lists GIMP's gradients. Each choice shows in the preview at once. */
#pragma once

#include "widgets.h"

/* It opens over the widget's column, below the widget. */
GtkWidget *gradient_list_open(Model *model, GtkWidget *below);
