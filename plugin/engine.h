/* An engine that follows GIMP's preferences and drives its progress bar. */
#pragma once

#include "plugin.h"

guint engine_count_threads(void);
FractalEngine *engine_start(GError **error);
