/* Says why a flame draws nothing. */
#pragma once

#include <glib.h>

/* The `advise` function of the key "transforms". */
void fractal_flame_advise(gconstpointer settings, GString *notes);
