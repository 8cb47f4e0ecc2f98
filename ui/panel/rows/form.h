/* The controls for those columns of the selected row that are on one tab. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

/* The tab is a title as the format has it, or NULL for the columns that are on none. */
GtkWidget *row_form_new(Rows *rows, const gchar *tab);
/* Whether rows of that kind have any column on the tab. */
gboolean row_form_applies(const FractalRowFormat *format, guint kind, const gchar *tab);
