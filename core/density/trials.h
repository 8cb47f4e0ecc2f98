/* Learns where to draw: trials on ever smaller windows lead the way to the view. */
#pragma once

#include "density/importance.h"

/* Learns the map from trial orbits, which take about the given time. */
gboolean fractal_importance_learn(FractalImportance *importance, const FractalJob *job,
                                  const FractalOrbits *orbits, const FractalPlot *plot,
                                  gdouble nanoseconds, GError **error);
