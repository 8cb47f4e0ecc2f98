/* Handles that move, scale and turn the picture of an image trap. Where the view does not show
 * that, they are on a small map of the plane. */
#pragma once

#include "preview/canvas.h"

/* Returns the toggle that shows them. It must be made before the gestures are attached. */
GtkWidget *trap_handles_new(Canvas *canvas);
