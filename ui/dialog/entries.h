/* A window of thumbnails of a file's entries. A click shows one in the dialog. */
#pragma once

#include "panel/thumbnails.h"

/* Takes over the file. The window goes with the status line's, or when another is opened. */
void entries_open(Model *model, Thumbnails *thumbnails, GtkWidget *status, FractalFile *file,
                  const gchar *title);

/* Shows an entry in the dialog, or else says why not. With NULL, the first. */
void entries_load(Model *model, GtkWidget *status, const FractalFile *file, const gchar *name);
