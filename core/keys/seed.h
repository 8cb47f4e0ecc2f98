/* The key "seed", for renderers that use random numbers. */
#pragma once

#include "keys/key.h"

/* The struct of settings for this table is a single guint32. */
extern const FractalKey fractal_seed_keys[];
