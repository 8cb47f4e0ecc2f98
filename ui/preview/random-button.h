/* A button that makes a new picture at random. It shows for the types that can invent one. */
#pragma once

#include "widgets.h"

GtkWidget *random_button_new(Model *model, GtkWidget *status);
