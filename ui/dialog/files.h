/* Opening and saving from the dialog. What goes wrong is said in the status line. */
#pragma once

#include "preview/canvas.h"

void files_ask_to_open(Model *model, GtkWidget *status);
void files_ask_to_save(Model *model, GtkWidget *status);
void files_accept_drops(Canvas *canvas, GtkWidget *status);
