/* Chooses where an image trap's picture comes from. What goes wrong shows in the label. */
#pragma once

#include "widgets.h"

/* For a key that takes a layer or a file. */
GtkWidget *source_new(Model *model, const FractalKey *key, GtkWidget *error_label);
