/* The labelled row that edits one key. It shows only while the key applies. */
#pragma once

#include "preview/canvas.h"

GtkWidget *control_new(Canvas *canvas, const FractalKey *key, GtkSizeGroup *labels);
