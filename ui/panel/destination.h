/* The choice of where the picture goes. It keeps the preview in that shape. */
#pragma once

#include "model/situation.h"
#include "preview/canvas.h"

GtkWidget *destination_new(Canvas *canvas, const Situation *situation);
Outcome destination_get(GtkWidget *widget);
