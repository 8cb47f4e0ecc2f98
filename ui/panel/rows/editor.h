/* The editor of a key of type ROWS: its list, and the selected row's controls on tabs. All of it
 * follows from the key's FractalRowFormat. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

GtkWidget *row_editor_new(Rows *rows);
