/* Finds small copies of the Mandelbrot set. The ball test for the period, and the estimates of size
 * and shape, are those that Claude Heiland-Allen has described. */
#pragma once

#include "engine/engine.h"
#include "plane/settings.h"

gboolean fractal_minibrot_can_find(const FractalFormulaSettings *formula);

/* Moves the view to frame the minibrot nearest to its centre; or, if the view frames one already, a
 * much smaller one nearby. An iteration limit that is too low for the minibrot becomes
 * automatic. */
gboolean fractal_minibrot_find(const FractalJob *job, FractalPlaneSettings *plane,
                               GStringChunk *texts, GError **error);
