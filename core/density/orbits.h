/* Which orbits a density picture draws, and where. */
#pragma once

#include "density/kernels.h"
#include "density/settings.h"
#include "engine/engine.h"

#define FRACTAL_MAX_CHANNELS 3

typedef struct {
    FractalIsa isa;
    FractalIteration iteration; /* with the highest of the limits */
    guint32 shortest;
    gboolean anti;
    gboolean symmetric; /* conjugate points have conjugate orbits */
    guint channels;
    guint32 limits[FRACTAL_MAX_CHANNELS];
} FractalOrbits;

FractalOrbits fractal_orbits_new(const FractalDensitySettings *settings, FractalIsa isa);

/* Iterates the batch. Each length becomes that of the orbit, or 0 if it is not drawn.
 * If costs is not NULL, it gets the time that each took, roughly in nanoseconds. */
void fractal_orbits_find(const FractalOrbits *orbits, FractalBatch *batch, gfloat *costs,
                         GCancellable *cancellable);

/* For a batch that has been through that: how many of each orbit's points land in the plot. */
void fractal_orbits_count_hits(const FractalOrbits *orbits, FractalBatch *batch,
                               const FractalPlot *plot, guint32 *hits, GCancellable *cancellable);

/* The plot for a picture of that view, with nowhere to deposit yet. */
FractalPlot fractal_orbits_plot_for(const FractalOrbits *orbits,
                                    const FractalViewSettings *settings, gint width, gint height);
