/* Escape-time pictures. */
#pragma once

#include "picture/renderer.h"

extern const FractalRenderer fractal_escape_renderer;

/* Hands the sink a guint32 count for each point. */
gboolean fractal_escape_measure_grid(const FractalJob *job, const FractalRecipe *recipe,
                                     const FractalGrid *grid, const FractalSink *sink,
                                     GError **error);
