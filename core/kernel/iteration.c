#include "kernel/iteration.h"

#include "recipe/recipe.h"

#include <math.h>

/* Once |z|^power is this large, adding c no longer shows in the smooth value. */
#define SMOOTH_SIZE 1e12

static gboolean may_return(const FractalIteration *iteration, gdouble radius)
{
    /* Outside the radius, |z^p + c| >= |z|^p - |c|. Where c is the point, either |c| is within
     * the radius, or the orbit is outside from its first step with |z| >= |c|. */
    const gdouble c =
        iteration->julia ? hypot(iteration->constant_re, iteration->constant_im) : radius;

    return radius <= 1 || pow(radius, iteration->power) - c < radius;
}

FractalIteration fractal_iteration_from_recipe(const FractalRecipe *recipe, gboolean smooth)
{
    const gdouble radius = fractal_recipe_get_number(recipe, "escape-radius");
    FractalIteration iteration = {
        .formula = fractal_recipe_get_formula(recipe),
        .power = fractal_recipe_get_uint(recipe, "power"),
        .julia = fractal_recipe_uses(recipe, "julia-re"),
        .constant_re = fractal_recipe_get_number(recipe, "julia-re"),
        .constant_im = fractal_recipe_get_number(recipe, "julia-im"),
        .limit = fractal_recipe_get_uint(recipe, "max-iterations"),
        .escape_norm = radius * radius,
    };

    iteration.may_return = may_return(&iteration, radius);
    if (smooth)
        iteration.smooth_norm = MAX(iteration.escape_norm, pow(SMOOTH_SIZE, 2.0 / iteration.power));
    return iteration;
}

gboolean fractal_iteration_can_perturb(const FractalIteration *iteration)
{
    return iteration->formula <= FRACTAL_FORMULA_SHIP;
}

gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration)
{
    return iteration->formula == FRACTAL_FORMULA_MANDELBROT && iteration->power == 2 &&
           !iteration->julia && !iteration->may_return;
}
