/* The mode that shows how the set is made: a marker to drag, and the controls for its orbit. */
#pragma once

#include "preview/canvas.h"

/* The bar shows while the toggle is down. */
GtkWidget *orbit_bar_new(Canvas *canvas, GtkWidget *toggle, GtkWidget *destination,
                         GtkWidget *status);
