/* The Julia picker. */
#pragma once

#include "preview/canvas.h"

/* Returns the toggle that turns it on. */
GtkWidget *julia_inset_new(Canvas *canvas);
