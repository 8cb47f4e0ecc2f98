/* GIMP's own gradient chooser, for the dialog. */
#pragma once

#include "plugin.h"

gpointer chooser_open(const gchar *name, GradientChosen chosen, gpointer data);
void chooser_dismiss(gpointer data);
