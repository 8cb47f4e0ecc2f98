/* Notes on code that is sound, but is unlikely to draw what was meant. Each is a key's advise(). */
#pragma once

#include <glib.h>

void fractal_advise_on_formula(gconstpointer data, GString *notes);
void fractal_advise_on_value(gconstpointer settings, GString *notes);
void fractal_advise_on_inside(gconstpointer settings, GString *notes);
