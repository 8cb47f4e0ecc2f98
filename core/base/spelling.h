/* Looks up names that a user typed, allowing for letter case and misspelling. */
#pragma once

#include <glib.h>

/* The entry of the NULL-terminated list that is spelled most like word; NULL for an empty list. */
const gchar *fractal_nearest_word(const gchar *word, const gchar *const *words);
/* The list's entry that equals the name, or else the first that differs only in case; or NULL. */
const gchar *const *fractal_find_name(const gchar *wanted, const gchar *const *names);
