/* Recognizes the files of programs that we cannot open, so that the error can name the format. */
#pragma once

#include <glib.h>

/* Each check fails with an error that says what the file is, and passes anything that it does not
 * recognize. This one looks at the start of the file's text. */
gboolean fractal_foreign_check_text(const gchar *text, GError **error);
/* Checks the text between the braces of an entry. */
gboolean fractal_foreign_check_entry(const gchar *body, GError **error);
/* Checks the extension of a file that could not be read as anything else. */
gboolean fractal_foreign_check_name(const gchar *filename, GError **error);
