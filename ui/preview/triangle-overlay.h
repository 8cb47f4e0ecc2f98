/* Draws the triangles of a list of rows over the picture. */
#pragma once

#include "model/triangle-layout.h"
#include "widgets.h"

/* The colour that marks a row, here and in the editor's list. */
GimpRGB triangle_overlay_get_ink(const FractalRowList *list, guint index);

/* The context's origin is the picture's. The widget gives the font. */
void triangle_overlay_draw(const TriangleLayout *layout, const FractalRowList *list,
                           TriangleHit hover, GtkWidget *widget, cairo_t *cr);
