#pragma once

#include <glib.h>

/* The one of the NULL-terminated words that is spelled most like word; NULL if there are none. */
const gchar *fractal_nearest_word(const gchar *word, const gchar *const *words);
