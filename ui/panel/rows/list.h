/* The list of a key's rows, with buttons that add, copy and remove them. */
#pragma once

#include "model/rows.h"
#include "widgets.h"

GtkWidget *row_list_new(Rows *rows);
