/* Shows the design's colours and their name, and opens GIMP's gradient chooser.
 * GimpGradientSelectButton can show neither a name, nor colours that GIMP does not have. */
#pragma once

#include "widgets.h"

GtkWidget *gradient_button_new(Model *model);
