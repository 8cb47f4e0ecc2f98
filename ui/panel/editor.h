/* An editor for a key's code. What is typed is drawn as soon as it is sound; until then its first
 * error is marked, with the reason in a label of the caller's. */
#pragma once

#include "widgets.h"

GtkWidget *editor_new(Model *model, const FractalKey *key, GtkWidget *error_label);
