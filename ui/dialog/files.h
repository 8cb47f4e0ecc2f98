/* Opening and saving. What there is to say goes to the status line. */
#pragma once

#include "panel/thumbnails.h"
#include "preview/canvas.h"

/* It must outlive the widgets that it is given to. */
typedef struct {
    Model *model;
    Thumbnails *thumbnails;
    GtkWidget *status;
} Files;

/* If it has several entries, they are offered in a window. */
void files_open(const Files *files, const gchar *filename);
void files_ask_to_open(const Files *files);
void files_ask_to_save(const Files *files);
/* The picture's colours, as one of GIMP's gradients. */
void files_ask_to_save_gradient(const Files *files);
void files_accept_drops(const Files *files, Canvas *canvas);
