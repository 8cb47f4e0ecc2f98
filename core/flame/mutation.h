/* Random changes to a flame's transforms, by an amount from 0 to 1. The numbers that they change
 * keep three decimals. */
#pragma once

#include "flame/transforms.h"

/* Moves the triangles, weights and parameters, and may add a variation. */
void fractal_transforms_mutate(FractalRowList *list, gdouble amount, guint64 *random);
/* Moves each transform's place in the gradient. */
void fractal_transforms_recolor(FractalRowList *list, gdouble amount, guint64 *random);
