/* The six numbers of the selected row's triangle, and buttons that turn, flip and scale it. While
 * it is on the screen, the preview shows this column's triangles. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

GtkWidget *triangle_fields_new(Rows *rows, guint column);
