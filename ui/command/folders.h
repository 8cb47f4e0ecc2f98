/* Where GIMP and the plug-in keep things. */
#pragma once

#include "command.h"

/* The user's own presets. */
gchar *folders_find_presets(void);
gchar *folders_find_translations(void);
