/* The files that a recipe names: a trap's picture, and a gradient. Names are in UTF-8. */
#pragma once

#include "catalog/recipe.h"

/* The absolute UTF-8 path of a name in the file system's encoding; NULL if it does not convert. */
gchar *fractal_path_to_absolute(const gchar *filename);
/* As fractal_path_to_absolute(), for the folder that contains the file. */
gchar *fractal_path_get_folder(const gchar *filename);

/* Whether that value of the key is the name of a file. */
gboolean fractal_key_names_file(const FractalKey *key, const gchar *value);

/* Resolves a key's relative file name against a folder. Returns NULL if the value is to stay as it
 * is, or if the key or the folder is NULL. */
gchar *fractal_path_anchor(const FractalKey *key, const gchar *value, const gchar *folder);
/* Applies fractal_path_anchor() to every key of the recipe. */
gboolean fractal_recipe_anchor_files(FractalRecipe *recipe, const gchar *folder, GError **error);

/* Removes absolute paths from a recipe that is saved in the folder and may be shared. A gradient's
 * file keeps only its base name. A picture gets a path relative to the folder, unless that path
 * leads through the root and so reveals the absolute one; then it too keeps only its base name. */
void fractal_recipe_hide_folders(FractalRecipe *recipe, const gchar *folder);

/* Unsets every key that names a file outside the folder. Symbolic links are resolved first. */
void fractal_recipe_confine_files(FractalRecipe *recipe, const gchar *folder);
