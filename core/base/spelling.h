#pragma once

#include <glib.h>

/* The one of the NULL-terminated words that is spelled most like word; NULL if there are none. */
const gchar *fractal_nearest_word(const gchar *word, const gchar *const *words);
/* Where a name is in a list, or else one that differs in letter case alone; or NULL. */
const gchar *const *fractal_find_name(const gchar *wanted, const gchar *const *names);
