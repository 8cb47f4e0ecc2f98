/* Shared by par*.c, which read Fractint's pictures (.par) and formulas (.frm). The first error is
 * kept, and later calls do nothing, so that the reader checks once, at its end. */
#pragma once

#include "catalog/recipe.h"
#include "formats/fractint/neighbors.h"

#define FRACTAL_PAR_MANDEL "mandel|mandelfp|"

typedef struct {
    GHashTable *values; /* from a key in lower case to its value's parts */
    FractalRecipe *recipe;
    const FractalNeighbors *neighbors;
    GString *notes;
    GError *error;
} FractalPar;

/* Fill in a new recipe from a formula or from a picture. A picture may take its formula from
 * `blocks`, the entries of its own file. */
gboolean fractal_frm_read(FractalRecipe *recipe, const FractalBlock *formula, GError **error);
gboolean fractal_par_read(FractalRecipe *recipe, const FractalBlock *picture,
                          const GPtrArray *blocks, const FractalNeighbors *neighbors,
                          GString *notes, GError **error);

/* In par-values.c. fractal_par_add() parses key=value words; a later value replaces an earlier. */
FractalPar fractal_par_new(FractalRecipe *recipe);
void fractal_par_add(FractalPar *par, const gchar *text);
/* Frees the values, and hands over the error, if there is one. */
gboolean fractal_par_finish(FractalPar *par, GError **error);

/* One of the slash-separated parts of a key's value; NULL if it is missing or empty. */
const gchar *fractal_par_get(const FractalPar *par, const gchar *key, guint part);
/* Whether the first part is one of the words, which are parted by "|". */
gboolean fractal_par_is(const FractalPar *par, const gchar *key, const gchar *words);
gchar *fractal_par_get_decimal(FractalPar *par, const gchar *key, guint part,
                               const gchar *fallback);
gdouble fractal_par_get_number(FractalPar *par, const gchar *key, guint part, gdouble fallback);
/* "key=value" as the file has it, for a message. */
gchar *fractal_par_quote(const FractalPar *par, const gchar *key);
void fractal_par_refuse(FractalPar *par, const gchar *key, FractalError code, const gchar *reason);
/* Set a recipe's key to a value derived from the entry's key `source`. If the value is invalid, the
 * error blames `source`. */
void fractal_par_put(FractalPar *par, const gchar *source, const gchar *key, const gchar *value);
void fractal_par_put_number(FractalPar *par, const gchar *source, const gchar *key, gdouble value);

/* In par-view.c. */
void fractal_par_read_view(FractalPar *par);

/* In par-ifs.c. Reads a whole picture of the type "ifs". */
void fractal_par_read_ifs(FractalPar *par, const GPtrArray *blocks);

/* In par-colors.c. */
/* Whether the colour of a point depends on its count alone, and the inside has one colour. */
gboolean fractal_par_is_plain(FractalPar *par);
/* Sets the colouring keys. `excess` is our count minus Fractint's. A built-in formula can only be
 * coloured by its plain count. */
void fractal_par_read_colors(FractalPar *par, guint excess, gboolean is_built_in);
