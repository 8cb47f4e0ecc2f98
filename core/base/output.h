/* A file that appears whole or not at all, with the permissions of the one that it replaces. */
#pragma once

#include <gio/gio.h>

typedef struct FractalOutput FractalOutput;

FractalOutput *fractal_output_new(const gchar *filename, GError **error);
gboolean fractal_output_write(FractalOutput *output, guint64 offset, gconstpointer bytes,
                              gsize size, GError **error);
/* Writes at the end of the latest write. */
gboolean fractal_output_append(FractalOutput *output, gconstpointer bytes, gsize size,
                               GError **error);
/* Puts the file in place. Without this, freeing the output discards what was written. */
gboolean fractal_output_commit(FractalOutput *output, GError **error);
void fractal_output_free(FractalOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalOutput, fractal_output_free)

/* Creates, writes and commits a text file in one call. */
gboolean fractal_output_save(const gchar *filename, const gchar *text, GError **error);

/* Sets an error that names the file, and returns FALSE. */
gboolean fractal_output_refuse(const gchar *filename, const gchar *reason, GError **error);
/* Whether the file is missing, is empty, or starts with the magic bytes. */
gboolean fractal_output_may_replace(const gchar *filename, const gchar *magic);
