/* Controls for one number of the selected row. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

typedef struct {
    Rows *rows;
    guint column, index;
} RowNumber;

GtkWidget *row_number_new_spin(RowNumber number);
/* Fills the first three cells of a table's line with the label, a slider and a spin button. */
void row_number_add_line(RowNumber number, GtkTable *table, guint line, GtkWidget *label);
