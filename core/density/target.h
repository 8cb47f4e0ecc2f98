/* What a density picture draws, and where: its orbits, their plot, and the histogram. */
#pragma once

#include "density/orbits.h"
#include "picture/renderer.h"

typedef struct {
    FractalOrbits orbits;
    FractalPlot plot;
    FractalHistogram *histogram; /* it has a plane for each shell of the orbits */
} FractalTarget;

/* The histogram's counts are not allocated yet. */
gboolean fractal_target_init(FractalTarget *target, FractalIsa isa, const FractalRequest *request,
                             GError **error);
void fractal_target_clear(FractalTarget *target);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalTarget, fractal_target_clear)
