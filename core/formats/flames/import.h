/* What the readers of other programs' flames share: they collect rows and keys in an import.
 * The first error is kept, and later calls do nothing, so that a reader checks once, at its end. */
#pragma once

#include "catalog/recipe.h"
#include "flame/transforms.h"

/* The shape of picture that a flame with no view of its own is framed for. */
#define FRACTAL_IMPORT_ASPECT (4.0 / 3)

typedef struct {
    FractalRecipe *recipe;
    FractalRowList *rows;
    GString *notes;
    GError *error;
} FractalImport;

/* Makes the recipe a flame's. */
FractalImport fractal_import_new(FractalRecipe *recipe, GString *notes);
/* Frees the rows, and hands over the error, if there is one. */
gboolean fractal_import_finish(FractalImport *import, GError **error);

/* Fails, naming one of the file's settings and its value. */
void fractal_import_refuse(FractalImport *import, const gchar *name, const gchar *value,
                           const gchar *reason);
/* The numbers in the value of a setting, which white space parts, as an array of doubles. */
GArray *fractal_import_parse_numbers(FractalImport *import, const gchar *name, const gchar *value);

/* Applies a recipe's text. */
void fractal_import_apply(FractalImport *import, const gchar *text);
void fractal_import_put(FractalImport *import, const gchar *key, const gchar *value);
/* A number past the key's limits is clamped, with a note. */
void fractal_import_put_number(FractalImport *import, const gchar *key, gdouble value);
/* Sets the gradient to an array of guint32. */
void fractal_import_put_colors(FractalImport *import, const GArray *colors);
/* Sets a view whose y grows downwards, as in all of these programs but Fractint. */
void fractal_import_put_view(FractalImport *import, const gdouble center[2], gdouble height);

/* Adds a row with the defaults; NULL after an error, such as one row too many. */
FractalRow *fractal_import_add_row(FractalImport *import, guint kind);
/* Adds a transform with only the variation "linear"; NULL after an error. */
FractalRow *fractal_import_add_affine(FractalImport *import, const gdouble coefs[6],
                                      gdouble weight);
/* Sets a number in a row. One past the column's limits is clamped, with a note. */
void fractal_import_set(FractalImport *import, FractalRow *row, guint column, guint index,
                        gdouble value);
/* Sets the key "transforms" to the rows. */
void fractal_import_put_rows(FractalImport *import);

/* For a file with no view, or no brightness. Both need the key "transforms". */
void fractal_import_frame(FractalImport *import);
void fractal_import_expose(FractalImport *import);
