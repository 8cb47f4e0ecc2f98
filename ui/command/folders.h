/* Where GIMP and the plug-in keep things. */
#pragma once

#include "command.h"

/* The user's own presets. */
gchar *folders_find_presets(void);
/* As in GIMP's preferences, with the user's first. */
GStrv folders_find_gradients(void);
gchar *folders_find_translations(void);
