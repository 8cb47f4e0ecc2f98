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

/* How many points an orbit with that escape count has; 0 if it is not drawn. */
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

/* After fractal_orbits_find(): counts how many of each orbit's points land in the plot. */
void fractal_orbits_count_hits(const FractalOrbits *orbits, FractalBatch *batch,
                               const FractalPlot *plot, guint32 *hits, GCancellable *cancellable);

/* An orbit's shell is the number of channel limits that its length has reached, and picks its
 * plane of the histogram. A channel sums the shells below its limit, so a hit takes one addition.
 */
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

/* The window of a plot: one pixel that covers its whole view, widened 2^doublings times. Of a
 * kaleidoscope, it covers only the first wedge. */
FractalPlot fractal_plot_widen(FractalPlot plot, gint doublings);

/* Pixels in a unit of area of the plane. */
gdouble fractal_plot_get_resolution(const FractalPlot *plot);
