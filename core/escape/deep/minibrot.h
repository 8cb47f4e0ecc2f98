/* Finds small copies of the Mandelbrot set. The ball test for the period, and the estimates of size
 * and shape, are those that Claude Heiland-Allen has described. */
#pragma once

#include "engine/engine.h"
#include "plane/settings.h"

gboolean fractal_minibrot_can_find(const FractalFormulaSettings *formula);

/* Moves the view to frame the copy that is nearest to its centre. If it frames one already, it goes
 * on to a much smaller one in the neighbourhood. A limit too low for the copy becomes automatic. */
gboolean fractal_minibrot_find(const FractalJob *job, FractalPlaneSettings *plane,
                               GStringChunk *texts, GError **error);
