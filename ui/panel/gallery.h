/* The presets as thumbnails, under the headings of their kinds. */
#pragma once

#include "panel/thumbnails.h"

GtkWidget *gallery_new(Model *model, Thumbnails *thumbnails, GtkWidget *status);
