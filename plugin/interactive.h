/* The procedures as the menus call them. */
#pragma once

#include "plugin.h"

typedef struct {
    gint32 image;                /* NO_ID for a new one */
    gint width, height;          /* to suggest for a new image; 0 if the caller has no wish */
    const FractalRecipe *recipe; /* to start from; NULL for the last one used */
    const gchar *notice;         /* for the status line, or NULL */
    const gchar *collection;     /* a file whose entries are to be offered, or NULL */
    gboolean is_file;            /* GIMP is opening a file, and displays the image itself */
    gint32 layer;                /* the result */
} Request;

/* With RUN-INTERACTIVE, shows the dialog. With RUN-WITH-LAST-VALS, repeats its last picture. */
gboolean interactive_run(GimpRunMode mode, Request *request, GError **error);
