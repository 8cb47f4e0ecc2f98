/* Knows the files of programs that we cannot open, so as to refuse them by name. */
#pragma once

#include <glib.h>

/* Each fails with an error that says what the file is, and passes what it does not know. */
gboolean fractal_foreign_check_text(const gchar *text, GError **error);
/* For what stands between the braces of a file's first entry. */
gboolean fractal_foreign_check_entry(const gchar *body, GError **error);
/* For a file that could not be read as anything else. */
gboolean fractal_foreign_check_name(const gchar *filename, GError **error);
