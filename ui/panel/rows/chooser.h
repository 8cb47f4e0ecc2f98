/* A window that lists the options which the selected row may add. The picture shows the one that
 * is selected there, and Cancel takes it back. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

/* The choice replaces an option, unless that is ROWS_NO_COLUMN. The window opens over the widget,
 * and this returns when it has closed. */
void option_chooser_run(Rows *rows, guint replaced, GtkWidget *over);
