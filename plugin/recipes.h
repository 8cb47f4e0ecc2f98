/* Recipes that know the user's presets. */
#pragma once

#include "plugin.h"

gchar *recipes_get_preset_folder(void);
FractalRecipe *recipes_parse(const gchar *text, GError **error);
