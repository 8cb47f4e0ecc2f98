/* The wash: how far the walkers have iterated each cell, blurred like watercolour. It gives the
 * fractal's opacity. */
#pragma once

#include "walkers/world.h"

/* The blur's width in cells; 0 if the cells are to be shown as they are. */
gdouble fractal_wash_get_width(const FractalWalkerSettings *settings);

/* The blurred progress, from 0 to 1, of each cell. */
gfloat *fractal_wash_new(const FractalWorld *world, gdouble width, GError **error);

/* The opacity at a place, in cells from the top left corner. */
gfloat fractal_wash_look(const gfloat *wash, const FractalWorld *world, gdouble x, gdouble y);
