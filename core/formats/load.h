/* Opens files that hold recipes or palettes, and loads their entries. fractal-layer.h has the
 * public functions. */
#pragma once

#include "base/input.h"

/* A file that has been read, with one entry or many. */
typedef struct FractalFile FractalFile;

FractalFile *fractal_file_open(const gchar *filename, GError **error);
/* Opens a file from bytes in memory. The name is not read from; its extension hints at the
 * format. */
FractalFile *fractal_file_new(const gchar *filename, const guint8 *bytes, gsize size,
                              GError **error);
void fractal_file_free(FractalFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalFile, fractal_file_free)

/* The names of the entries: at least one. A file without named entries gives its own name. */
const gchar *const *fractal_file_get_names(const FractalFile *file);
/* The file's folder, absolute and in UTF-8; or NULL. */
const gchar *fractal_file_get_folder(const FractalFile *file);
/* As fractal_recipe_load_entry(). */
gboolean fractal_file_load(const FractalFile *file, const gchar *name, FractalRecipe *recipe,
                           const FractalPalette *active, gchar **note, GError **error);

/* Whether the file holds only palettes, so that loading it changes only a recipe's colours. */
gboolean fractal_file_has_palettes(const FractalFile *file);
/* Whether the file's colours may come from the active palette, as in Fractal Explorer's presets. */
gboolean fractal_file_takes_palette(const FractalFile *file);
/* The aspect ratio (width over height) that the file's pictures are made for; 0 for any. */
gdouble fractal_file_get_aspect(const FractalFile *file);
/* The width and the height, in pixels, that the first entry names; FALSE if it names none. */
gboolean fractal_file_get_size(const FractalFile *file, gdouble size[2]);
