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

FractalWatch fractal_watch_from_recipe(const FractalRecipe *recipe)
{
    const FractalColoring coloring = fractal_recipe_get_uint(recipe, "coloring");

    return (FractalWatch){
        .kind = coloring == FRACTAL_COLORING_STRIPES ? FRACTAL_WATCH_STRIPES
                : coloring == FRACTAL_COLORING_TRAP  ? FRACTAL_WATCH_TRAP
                                                     : FRACTAL_WATCH_NONE,
        .fade = 1 / fractal_recipe_get_number(recipe, "orbit-memory"),
        .density = fractal_recipe_get_uint(recipe, "stripe-density"),
        .trap = fractal_recipe_get_uint(recipe, "trap-shape"),
        .trap_re = fractal_recipe_get_number(recipe, "trap-re"),
        .trap_im = fractal_recipe_get_number(recipe, "trap-im"),
        .trap_size = fractal_recipe_get_number(recipe, "trap-size"),
    };
}

gdouble fractal_iteration_get_settled(const FractalIteration *iteration)
{
    /* The slowest passage between two repelling points loses twice the bits of its length. */
    return -2 * log2(iteration->limit) - 12;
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
