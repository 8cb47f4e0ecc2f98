/* A cache of slow reference answers, in memory and in the files of tests/answers.
 *
 * An answer is found by its question, a text that must hold every input of the reference. A case
 * that has changed finds none, and works its answer out. A file also has the checksum of the
 * references' source, and a test refuses one that other source made. */
#pragma once

#include <glib.h>

/* FALSE if the question is new. */
gboolean recall_numbers(const gchar *question, gdouble *numbers, gsize n);
/* They keep ten digits. */
void keep_numbers(const gchar *question, const gdouble *numbers, gsize n);

/* g_test_run(), with the answers of tests/answers/NAME.txt, which that file of tests/support makes.
 * If KEEP_ANSWERS is set, it then writes the file anew, with the answers that this run used. */
gint run_with_answers(const gchar *name, const gchar *source);
