/* A bar for the model's notices. Unlike the status line, it shows all of one, and until it is
 * closed or the trap has gone. */
#pragma once

#include "widgets.h"

/* The first notice may be NULL. */
GtkWidget *notice_bar_new(Model *model, const gchar *notice);
