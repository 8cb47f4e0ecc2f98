/* Lets the pointer move, turn, scale and shear the triangles of a list of rows on the preview. */
#pragma once

#include "preview/canvas.h"

/* Adds the toggles that show the triangles and fit them into the picture. */
void triangle_handles_add(GtkWidget *toolbar, Canvas *canvas, GtkWidget *status);
