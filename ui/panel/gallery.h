/* The presets as thumbnails, and a way to save one's own. */
#pragma once

#include "preview/canvas.h"

GtkWidget *gallery_new(Canvas *canvas, GtkWidget *status);
