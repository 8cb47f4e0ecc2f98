/* Variations round the present picture. A click takes one. */
#pragma once

#include "panel/thumbnails.h"

GtkWidget *variations_new(Model *model, Thumbnails *thumbnails, GtkWidget *status);
