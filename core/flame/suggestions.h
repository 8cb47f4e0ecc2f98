/* What the editor starts a new transform, or a newly added variation, with. */
#pragma once

#include "keys/row-list.h"

extern const FractalColumnStart fractal_variation_starts[];

FractalRow *fractal_transforms_suggest(const FractalRowList *list, guint kind);
