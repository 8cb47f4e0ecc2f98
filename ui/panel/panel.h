/* The controls of all the keys: the main ones in plain sight, and the others in tabs. */
#pragma once

#include "panel/thumbnails.h"
#include "preview/canvas.h"

GtkWidget *panel_new(Canvas *canvas, Thumbnails *thumbnails, GtkWidget *status);
