/* Names the gradient, opens the list of them, and follows it while it is edited in GIMP. */
#pragma once

#include "widgets.h"

GtkWidget *gradient_button_new(Model *model);
