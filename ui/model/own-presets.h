/* The user's presets, as the files of a folder. Names are in UTF-8. */
#pragma once

#include "catalog/recipe.h"

gboolean own_preset_exists(const gchar *folder, const gchar *name);

/* Replaces one of that name. The name of a preset that is built in is refused. */
gboolean own_preset_save(const gchar *folder, const gchar *name, const FractalRecipe *recipe,
                         GError **error);
/* The new name must be free. */
gboolean own_preset_rename(const gchar *folder, const gchar *name, const gchar *new_name,
                           GError **error);
gboolean own_preset_delete(const gchar *folder, const gchar *name, GError **error);
