/* The layer's mode and opacity, and a switch to see it alone. */
#pragma once

#include "preview/canvas.h"

GtkWidget *blend_bar_new(Canvas *canvas);
