/* The menu that takes recipes in and out of the dialog. */
#pragma once

#include "preview/canvas.h"

/* Returns its button. The destination gives the size for a script. */
GtkWidget *recipe_menu_new(Canvas *canvas, GtkWidget *status, GtkWidget *destination,
                           GtkAccelGroup *shortcuts);
