/* From density to colour. */
#pragma once

#include "density/histogram.h"
#include "engine/tiles.h"

gboolean fractal_exposure_paint(const FractalJob *job, const FractalHistogram *histogram,
                                const FractalRequest *request, const FractalSink *sink,
                                GError **error);
