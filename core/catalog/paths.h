/* The files that a recipe names: a trap's picture, and a gradient. Names are in UTF-8. */
#pragma once

#include "catalog/recipe.h"

/* From a name in the file system's encoding. NULL if UTF-8 cannot spell it. */
gchar *fractal_path_to_absolute(const gchar *filename);
/* The same for the folder that a file is in. */
gchar *fractal_path_get_folder(const gchar *filename);

/* The absolute name of the file that a key's value names, starting from a folder. NULL if the value
 * is to stay as it is, or if the key or the folder is NULL. */
gchar *fractal_path_anchor(const FractalKey *key, const gchar *value, const gchar *folder);
/* Does that to every key. */
gboolean fractal_recipe_anchor_files(FractalRecipe *recipe, const gchar *folder, GError **error);

/* For a recipe that is saved in that folder, and may be given away. A gradient's file keeps only
 * its own name. A picture is named from the folder, unless the way leads through the root, which
 * would give its absolute path away; then it too keeps only its own name. */
void fractal_recipe_hide_folders(FractalRecipe *recipe, const gchar *folder);

/* Unsets every key that names a file outside the folder, by way of links too. */
void fractal_recipe_confine_files(FractalRecipe *recipe, const gchar *folder);
