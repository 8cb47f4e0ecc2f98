#pragma once

#include "keys/key.h"

/* For renderers that draw lots. Its struct is a guint32. */
extern const FractalKey fractal_seed_keys[];
