/* The gradient as it is laid over the range. Dragging it sideways shifts the colours, and dragging
 * it up or down stretches them. */
#pragma once

#include "widgets.h"

GtkWidget *swatch_new(Model *model);
