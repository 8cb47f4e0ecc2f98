/* Reads other programs' flames and iterated function systems. A reader fills in a new recipe, and
 * appends a sentence to the notes for each setting that it cannot follow. */
#pragma once

#include "formats/flames/import.h"
#include "formats/fractint/blocks.h"

#define FRACTAL_MOST_FLAMES 20000

/* Where the first <flame> tag of a text begins; NULL if it has none. */
const gchar *fractal_flam3_find(const gchar *text);
/* Cuts a file into blocks of the kind FRACTAL_BLOCK_PICTURE, whose bodies are whole <flame>
 * elements. Fails if there is none, or too many. */
GPtrArray *fractal_flam3_split(const gchar *text, GError **error);
gboolean fractal_flam3_read(FractalRecipe *recipe, const FractalBlock *flame, GString *notes,
                            GError **error);
/* The width and the height that the flame names; FALSE if it names none. */
gboolean fractal_flam3_get_size(const FractalBlock *flame, gdouble size[2]);

/* The files of GIMP's filters Flame and IFS Fractal. An aspect is a width over a height. */
gboolean fractal_gimp_flame_matches(const gchar *text);
gdouble fractal_gimp_flame_get_aspect(const gchar *text);
gboolean fractal_gimp_flame_read(FractalRecipe *recipe, const gchar *text, GString *notes,
                                 GError **error);
gboolean fractal_gimp_ifs_matches(const gchar *text);
gdouble fractal_gimp_ifs_get_aspect(const gchar *text);
gboolean fractal_gimp_ifs_read(FractalRecipe *recipe, const gchar *text, GString *notes,
                               GError **error);

/* An entry of Fractint's .ifs. */
gboolean fractal_ifs_read(FractalRecipe *recipe, const FractalBlock *system, GString *notes,
                          GError **error);
/* Whether the entry is three-dimensional. */
gboolean fractal_ifs_is_solid(const FractalBlock *system);
/* The part of reading it that a .par needs: adds the rows, and sets a look for them. */
void fractal_ifs_import(FractalImport *import, const FractalBlock *system);
