/* The "key: value" lines of other programs' files.
 * The first error is kept, and later calls do nothing, so that a reader checks once, at its end. */
#pragma once

#include "catalog/recipe.h"

typedef struct {
    GHashTable *lines; /* from a key, in its own letter case, to its line */
    GError *error;
} FractalFields;

FractalFields fractal_fields_parse(const gchar *text);
void fractal_fields_clear(FractalFields *fields);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalFields, fractal_fields_clear)

/* NULL if the key is missing or empty. */
const gchar *fractal_fields_get(const FractalFields *fields, const gchar *key);
/* A key's number as text, with all of its digits. */
gchar *fractal_fields_get_decimal(FractalFields *fields, const gchar *key, const gchar *fallback);
gdouble fractal_fields_get_number(FractalFields *fields, const gchar *key, gdouble fallback);
/* A key's value as a whole number from 0 to `most`. */
guint fractal_fields_get_index(FractalFields *fields, const gchar *key, guint fallback, guint most);

/* For a key that is often in the thousands: refuses "1,500", which could be read either way. */
void fractal_fields_refuse_ambiguous(FractalFields *fields, const gchar *key);

/* Fails, naming the key's line and value. */
void fractal_fields_refuse(FractalFields *fields, const gchar *key, FractalError code,
                           const gchar *reason);

/* Set a recipe's key to a value derived from the file's key `source`. If the value is invalid, the
 * error blames `source`. */
void fractal_fields_put(FractalFields *fields, const gchar *source, FractalRecipe *recipe,
                        const gchar *key, const gchar *value);
void fractal_fields_put_number(FractalFields *fields, const gchar *source, FractalRecipe *recipe,
                               const gchar *key, gdouble value);

/* Hands over the error, if there is one. */
gboolean fractal_fields_finish(FractalFields *fields, GError **error);
