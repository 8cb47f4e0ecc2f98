/* The gradient as it is laid over the range. Dragging it sideways shifts the colours, and dragging
 * it up or down stretches them. */
#pragma once

#include "widgets.h"

GtkWidget *swatch_new(Model *model);
/* The colour that it shows at a share of its width. */
GimpRGB swatch_get_color(const Design *design, gdouble share);
