/* The line under the preview: the point under the pointer, the magnification and progress. */
#pragma once

#include "preview/canvas.h"

GtkWidget *status_new(Canvas *canvas);

/* Shows a message until the design or the pointer moves on. */
void status_say(GtkWidget *widget, const gchar *message);
/* Says what can be done with the thing under the pointer, until NULL is set. It is not copied. */
void status_set_hint(GtkWidget *widget, const gchar *hint);
