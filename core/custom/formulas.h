/* The code of the formulas that we ship. The editor opens it, so it is written to be read. */
#pragma once

#include "custom/settings.h"

gchar *fractal_custom_get_code(const FractalCustomSettings *settings);

/* Settings whose code and parameters are those of a built-in formula. They borrow its texts. */
FractalCustomSettings fractal_custom_from_built_in(const FractalEscapeSettings *settings);
