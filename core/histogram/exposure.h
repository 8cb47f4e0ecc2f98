/* Turns a histogram into a picture: denoising, the white point, gamma, and the gradient. */
#pragma once

#include "color/settings.h"
#include "histogram/histogram.h"
#include "histogram/settings.h"

typedef struct FractalExposure FractalExposure;

/* Measures all of the histogram, which must outlive the result and stay as it is. The gradient and
 * its palette are used only if it has one channel. */
FractalExposure *fractal_exposure_new(const FractalHistogram *histogram, FractalIsa isa,
                                      const FractalExposureSettings *settings,
                                      const FractalGradientSettings *gradient,
                                      FractalPalette *palette);
void fractal_exposure_free(FractalExposure *exposure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalExposure, fractal_exposure_free)

gboolean fractal_exposure_paint(const FractalExposure *exposure, const FractalJob *job,
                                const FractalSink *sink, GError **error);
