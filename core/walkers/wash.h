/* How much of the fractal the walkers have brought out, spread like water colour. */
#pragma once

#include "walkers/world.h"

/* In cells; 0 if the cells are to be shown as they are. */
gdouble fractal_wash_get_width(const FractalWalkerSettings *settings);

/* One number for each cell. */
gfloat *fractal_wash_new(const FractalWorld *world, gdouble width, GError **error);

/* The opacity at a place, in cells from the top left corner. */
gfloat fractal_wash_look(const gfloat *wash, const FractalWorld *world, gdouble x, gdouble y);
