/* More of what files can do; fractal-layer.h has the rest. */
#pragma once

#include "base/input.h"

/* A file that has been read, with one entry or many. */
typedef struct FractalFile FractalFile;

FractalFile *fractal_file_open(const gchar *filename, GError **error);
/* From a file's bytes. Only the name's extension is used. */
FractalFile *fractal_file_new(const gchar *filename, const guint8 *bytes, gsize size,
                              GError **error);
void fractal_file_free(FractalFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFile, fractal_file_free)

/* At least one. A file that has no named entries has its own name. */
const gchar *const *fractal_file_get_names(const FractalFile *file);
/* Absolute, and in UTF-8; or NULL. */
const gchar *fractal_file_get_folder(const FractalFile *file);
/* As fractal_recipe_load_entry(). */
gboolean fractal_file_load(const FractalFile *file, const gchar *name, FractalRecipe *recipe,
                           const FractalPalette *active, gchar **note, GError **error);

/* Whether loading it changes only a recipe's colours. */
gboolean fractal_file_has_palettes(const FractalFile *file);
/* Whether its colours may be those of the active palette. */
gboolean fractal_file_takes_palette(const FractalFile *file);
/* The width over the height of the image that its pictures are made for; 0 for any. */
gdouble fractal_file_get_aspect(const FractalFile *file);
