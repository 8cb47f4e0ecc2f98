/* Help with error messages. */
#pragma once

#include "fractal-layer.h"

#include <glib/gi18n-lib.h>

/* Sets a FRACTAL_ERROR and returns FALSE. */
gboolean fractal_fail(GError **error, FractalError code, const gchar *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Appends a sentence to what the user will be told. */
void fractal_note(GString *notes, const gchar *format, ...) G_GNUC_PRINTF(2, 3);

/* The user's text, cut to a length that suits a message. */
gchar *fractal_excerpt(const gchar *text);

/* Refuses work that would need more memory than the machine has. */
gboolean fractal_check_memory(gdouble bytes, GError **error);
/* Zeroed memory, or NULL with an error if fractal_check_memory() or the allocation fails. */
gpointer fractal_allocate(gsize n, gsize size, GError **error);

/* Refuses a number that is out of range. The error gives the argument's name. */
gboolean fractal_check_number(const gchar *name, gdouble number, gdouble least, gdouble most,
                              GError **error);
