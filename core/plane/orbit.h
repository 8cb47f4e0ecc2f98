/* One orbit at a time, a step at a time. */
#pragma once

#include "plane/iteration.h"

typedef struct {
    gdouble z_re, z_im, t_re, t_im;
} FractalOrbit;

/* The orbit of a point, at z0. */
FractalOrbit fractal_orbit_start(const FractalIteration *iteration, gdouble re, gdouble im);
void fractal_orbit_step(const FractalIteration *iteration, FractalOrbit *orbit);
/* Whether the orbit, which is at z_n, has escaped. */
gboolean fractal_orbit_has_escaped(const FractalIteration *iteration, const FractalOrbit *orbit,
                                   guint32 n);
