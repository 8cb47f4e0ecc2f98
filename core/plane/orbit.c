/* Steps a single orbit with the formulas of steps.h, compiled as scalar code. */
#include "plane/orbit.h"

#include "plane/steps.h"

FractalOrbit fractal_orbit_start(const FractalIteration *iteration, gdouble re, gdouble im)
{
    if (iteration->traits->starts_at_point)
        return (FractalOrbit){re, im, re, im};
    return iteration->julia ? (FractalOrbit){re, im, iteration->constant_re, iteration->constant_im}
                            : (FractalOrbit){0, 0, re, im};
}

void fractal_orbit_step(const FractalIteration *iteration, FractalOrbit *orbit)
{
#define ROW(NAME, function) [FRACTAL_FORMULA_##NAME] = (function),
    static State (*const steps[])(State, Parameters) = {FRACTAL_FORMULAS(ROW)};
    const State now = {complex_splat(orbit->z_re, orbit->z_im),
                       complex_splat(orbit->t_re, orbit->t_im)};
    const State next = steps[iteration->formula](now, parameters_of(iteration));

    *orbit = (FractalOrbit){next.z.re[0], next.z.im[0], next.t.re[0], next.t.im[0]};
}

gboolean fractal_orbit_has_escaped(const FractalIteration *iteration, const FractalOrbit *orbit,
                                   guint32 n)
{
    return n >= start_index(iteration) &&
           complex_norm(complex_splat(orbit->z_re, orbit->z_im))[0] > iteration->escape_norm;
}
