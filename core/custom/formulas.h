/* The code of the formulas that we ship. The editor opens it, so it is written to be read. */
#pragma once

#include "custom/settings.h"

gchar *fractal_custom_get_code(const FractalCustomSettings *settings);

/* Settings that give a built-in formula as code and parameters. They borrow the original's
 * texts. */
FractalCustomSettings fractal_custom_from_built_in(const FractalEscapeSettings *settings);
