/* Derives an iteration's radii and growth from the settings and the formula's traits. */
#include "plane/iteration.h"

#include <math.h>

/* Once |z|^power is this large, adding c no longer shows in the smooth value. */
#define SMOOTH_SIZE 1e12
#define LEAST_LINEAR_GAIN 0.5

static gboolean may_return(const FractalIteration *iteration, gdouble radius)
{
    /* Outside the radius, |z^p + c| >= |z|^p - |c|. Where c is the point, either |c| is within
     * the radius, or the orbit is outside from its first step with |z| >= |c|. */
    const gdouble c =
        iteration->julia ? hypot(iteration->constant_re, iteration->constant_im) : radius;

    return radius <= 1 || pow(radius, iteration->power) - c < radius;
}

static void set_growth(FractalIteration *iteration)
{
    const FractalGrowth growth = iteration->traits->growth;

    if (growth == FRACTAL_GROWTH_POWER)
        return;
    iteration->is_linear = growth != FRACTAL_GROWTH_SCALED_SQUARE;
    iteration->gain = growth == FRACTAL_GROWTH_DOUBLING
                          ? 1
                          : log2(MAX(hypot(iteration->constant_re, iteration->constant_im), 1e-3));
    if (iteration->is_linear && iteration->smooth_norm > 0) {
        /* Where orbits may never grow large, the smooth value is taken at the escape radius. */
        iteration->gain = MAX(iteration->gain, LEAST_LINEAR_GAIN);
        iteration->smooth_norm =
            iteration->escape_norm * (growth == FRACTAL_GROWTH_DOUBLING ? 1e7 : 1);
    }
}

FractalIteration fractal_iteration_new(const FractalPlaneSettings *plane, gboolean smooth)
{
    const FractalFormulaSettings *formula = &plane->formula;
    const FractalFormulaTraits *traits = fractal_formula_get_traits(formula->formula);
    const gdouble radius = plane->bailout.radius;
    FractalIteration iteration = {
        .formula = formula->formula,
        .traits = traits,
        .power = traits->takes_power ? formula->power : 2,
        .julia = formula->is_julia || traits->starts_at_point,
        .constant_re = formula->constant_re ? g_ascii_strtod(formula->constant_re, NULL) : 0,
        .constant_im = formula->constant_im ? g_ascii_strtod(formula->constant_im, NULL) : 0,
        .limit = plane->bailout.limit,
        .escape_norm = radius * radius,
    };

    iteration.may_return = traits->may_return || may_return(&iteration, radius);
    if (smooth)
        iteration.smooth_norm = MAX(iteration.escape_norm, pow(SMOOTH_SIZE, 2.0 / iteration.power));
    if (traits->escapes_on_circle)
        iteration.escape_norm = nextafter(iteration.escape_norm, 0);
    set_growth(&iteration);
    return iteration;
}

gdouble fractal_iteration_get_settled(const FractalIteration *iteration)
{
    /* The slowest passage between two repelling points loses twice the bits of its length. */
    return -2 * log2(iteration->limit) - 12;
}

gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration)
{
    return iteration->traits->is_holomorphic && iteration->power == 2 && !iteration->julia &&
           !iteration->may_return;
}
