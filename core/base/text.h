/* Words and numbers as people type them. These functions take any bytes, and give valid UTF-8. */
#pragma once

#include <glib.h>

#define FRACTAL_MAX_TEXT (1 << 20)
#define FRACTAL_MAX_DIGITS 100000

/* A copy without leading and trailing white space, ASCII or Unicode. */
gchar *fractal_text_trim(const gchar *bytes);

/* The canonical spelling of a key or a choice: lower case, with hyphens, in American English. */
gchar *fractal_text_to_word(const gchar *text);

/* The canonical spelling of a decimal number, with all of its digits; NULL for any other text. */
gchar *fractal_text_to_decimal(const gchar *text);

/* The shortest text that reads back as the same double, in any locale. */
gchar *fractal_text_from_double(gdouble value);

/* Cuts the next line off *cursor, in place, whichever line end it has; NULL at the end. */
gchar *fractal_text_next_line(gchar **cursor);
