/* Looks at a view through a fixed set of points, to settle what the recipe leaves on "auto".
 * The picture's size does not come into it, so a preview agrees with a poster. */
#pragma once

#include "color/distribution.h"
#include "engine/engine.h"
#include "sampling/lattice.h"

/* Even numbers, so that no point lies on an axis of a centred view, where orbits are unusual. */
#define FRACTAL_PROBE_COLUMNS 144
#define FRACTAL_PROBE_ROWS 90
#define FRACTAL_PROBE_POINTS ((gsize)FRACTAL_PROBE_COLUMNS * FRACTAL_PROBE_ROWS)
/* The points are sampled in this many bands of rows. */
#define FRACTAL_PROBE_TASKS 15

/* The probe's points, in a picture that is one pixel high, spread `widening` times wider than
 * usual. */
FractalLattice fractal_probe_get_lattice(gdouble widening);
/* The widening that lets the probe reach the ends of a picture: 1 unless the picture is a
 * panorama. */
gdouble fractal_probe_get_widening(gint width, gint height);

/* Finds the distribution of the values in the middle of the view; or, if there are none, across the
 * widened probe. The sampler must be that of a picture one pixel high. */
gboolean fractal_probe_values(const FractalJob *job, const FractalSampler *sampler,
                              gdouble widening, FractalDistribution *distribution, GError **error);
