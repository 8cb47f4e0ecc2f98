/* Which orbits a density picture draws, and where. */
#pragma once

#include "density/kernels.h"
#include "density/settings.h"
#include "histogram/histogram.h"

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

/* Of an orbit with that count; 0 if it is not drawn. */
static inline guint32 fractal_orbits_get_length(const FractalOrbits *orbits, guint64 count)
{
    const guint32 limit = orbits->iteration.limit;
    const gboolean is_drawn =
        orbits->anti ? count >= limit : count >= orbits->shortest && count < limit;

    return is_drawn ? (guint32)MIN(count, limit) : 0;
}

/* Iterates the batch. Each length becomes that of the orbit, or 0 if it is not drawn.
 * If costs is not NULL, it gets the time that each took, roughly in nanoseconds. */
void fractal_orbits_find(const FractalOrbits *orbits, FractalBatch *batch, gfloat *costs,
                         GCancellable *cancellable);

/* For a batch that has been through that: how many of each orbit's points land in the plot. */
void fractal_orbits_count_hits(const FractalOrbits *orbits, FractalBatch *batch,
                               const FractalPlot *plot, guint32 *hits, GCancellable *cancellable);

/* An orbit adds to one shell: the number of limits that its length has reached. A channel is the
 * sum of the shells below its limit. That is one addition for a point, not three. */
static inline guint fractal_orbits_get_shell(const FractalOrbits *orbits, guint32 length)
{
    guint shell = 0;

    for (guint c = 0; c < orbits->channels && !orbits->anti; c++)
        shell += length >= orbits->limits[c];
    return shell;
}

/* The plot for a picture of that view, with nowhere to deposit yet. */
FractalPlot fractal_orbits_plot_for(const FractalOrbits *orbits,
                                    const FractalViewSettings *settings, gint width, gint height);

/* All that the plot can show as one pixel, widened by a power of 2. A kaleidoscope shows its first
 * wedge only. */
FractalPlot fractal_plot_widen(FractalPlot plot, gint doublings);

/* Pixels in a unit of area of the plane. */
gdouble fractal_plot_get_resolution(const FractalPlot *plot);
