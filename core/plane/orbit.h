/* One orbit at a time, with no short cuts: what the vector kernels must agree with. */
#pragma once

#include "plane/iteration.h"

typedef struct {
    gdouble z_re, z_im, t_re, t_im;
} FractalOrbit;

/* The orbit of a point, at z0. */
FractalOrbit fractal_orbit_start(const FractalIteration *iteration, gdouble re, gdouble im);
void fractal_orbit_step(const FractalIteration *iteration, FractalOrbit *orbit);
/* For an orbit at z_n. */
gboolean fractal_orbit_has_escaped(const FractalIteration *iteration, const FractalOrbit *orbit,
                                   guint32 n);

/* The least n with z_n outside the escape radius, or the limit if there is none below it. */
guint32 fractal_reference_count(const FractalIteration *iteration, gdouble re, gdouble im);
