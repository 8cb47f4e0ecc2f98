/* Records the points of one orbit, and finds whether it escapes or falls into a cycle. */
#include "plane/trace.h"

#include "plane/orbit.h"

#include <math.h>

/* The limit when max-iterations is auto; also the least number of steps that an orbit is given to
 * reach its cycle. */
#define PATIENCE 200000
#define SETTLED 1e-13
#define SAME 1e-9

static gdouble gap(const FractalOrbit *a, const FractalOrbit *b)
{
    return fabs(a->z_re - b->z_re) + fabs(a->z_im - b->z_im);
}

/* The period of an orbit that repeats after `most` steps, which may be several turns of its
 * cycle. */
static guint32 least_period(const FractalIteration *iteration, FractalOrbit orbit, guint32 most)
{
    const FractalOrbit start = orbit;
    guint32 period = 0;

    do {
        fractal_orbit_step(iteration, &orbit);
    } while (++period < most && gap(&orbit, &start) > SAME);
    return period;
}

/* Finds the orbit's escape count, or its period by Brent's method. */
static void find_fate(const FractalIteration *iteration, FractalOrbit orbit, FractalTrace *trace)
{
    FractalOrbit earlier = orbit;

    for (guint32 n = 0, earlier_n = 0; n < MAX(iteration->limit, PATIENCE); n++) {
        if (fractal_orbit_has_escaped(iteration, &orbit, n)) {
            trace->escape = n < iteration->limit ? (gint32)n : -1;
            return;
        }
        if (n > earlier_n && gap(&orbit, &earlier) < SETTLED) {
            trace->period = least_period(iteration, orbit, n - earlier_n);
            return;
        }
        if (n / 2 >= earlier_n) {
            earlier = orbit;
            earlier_n = n;
        }
        fractal_orbit_step(iteration, &orbit);
    }
}

FractalTrace *fractal_trace_new(const FractalPlaneSettings *plane, gdouble re, gdouble im,
                                gint steps)
{
    FractalIteration iteration = fractal_iteration_new(plane, FALSE);
    FractalOrbit orbit = fractal_orbit_start(&iteration, re, im);
    FractalTrace *trace = g_new(FractalTrace, 1);

    *trace = (FractalTrace){.points = g_new(gdouble, 2 * ((gsize)steps + 1)), .escape = -1};
    iteration.limit = iteration.limit ? iteration.limit : PATIENCE;
    find_fate(&iteration, orbit, trace);
    for (guint32 n = 0; n <= (guint32)steps; n++) {
        trace->points[2 * (gsize)n] = orbit.z_re;
        trace->points[2 * (gsize)n + 1] = orbit.z_im;
        trace->n_points++;
        if (fractal_orbit_has_escaped(&iteration, &orbit, n))
            break;
        fractal_orbit_step(&iteration, &orbit);
    }
    return trace;
}

void fractal_trace_free(FractalTrace *trace)
{
    g_free(trace->points);
    g_free(trace);
}
