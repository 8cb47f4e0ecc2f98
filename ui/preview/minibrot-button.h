/* Moves to the nearest minibrot. While it searches, it stays pressed, and another click stops it.
 */
#pragma once

#include "widgets.h"

GtkWidget *minibrot_button_new(Model *model, GtkWidget *status);
