/* The patches of c that reach a small view in their first few steps. Trials easily lose them, yet a
 * small copy of the set can shine only from one of these. So they are found by Newton's method. */
#pragma once

#include "density/importance.h"

/* Splits the cells down to the size of those patches, and assumes that they hit the view often. */
void fractal_importance_add_preimages(FractalImportance *importance, const FractalOrbits *orbits,
                                      const FractalPlot *plot);
