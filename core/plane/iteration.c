#include "plane/iteration.h"

#include "catalog/recipe.h"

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

static void adapt_to_other_formula(FractalIteration *iteration)
{
    const FractalFormula formula = iteration->formula;
    const gdouble size_of_c =
        log2(MAX(hypot(iteration->constant_re, iteration->constant_im), 1e-3));

    iteration->julia = iteration->may_return = TRUE;
    /* As in Fractal Explorer, a z on the circle has escaped. */
    iteration->escape_norm = nextafter(iteration->escape_norm, 0);
    iteration->is_linear = formula == FRACTAL_FORMULA_BARNSLEY_1 ||
                           formula == FRACTAL_FORMULA_BARNSLEY_2 ||
                           formula == FRACTAL_FORMULA_SIERPINSKI;
    if (iteration->is_linear || formula == FRACTAL_FORMULA_LAMBDA)
        iteration->gain = formula == FRACTAL_FORMULA_SIERPINSKI ? 1 : size_of_c;
    if (iteration->is_linear && iteration->smooth_norm > 0) {
        /* Barnsley's orbits may never grow large, so their values are taken where they escape. */
        iteration->gain = MAX(iteration->gain, LEAST_LINEAR_GAIN);
        iteration->smooth_norm =
            iteration->escape_norm * (formula == FRACTAL_FORMULA_SIERPINSKI ? 1e7 : 1);
    }
}

FractalIteration fractal_iteration_from_recipe(const FractalRecipe *recipe, gboolean smooth)
{
    const gdouble radius = fractal_recipe_get_number(recipe, "escape-radius");
    FractalIteration iteration = {
        .formula = fractal_recipe_get_formula(recipe),
        .power =
            fractal_recipe_uses(recipe, "power") ? fractal_recipe_get_uint(recipe, "power") : 2,
        .julia = fractal_recipe_uses(recipe, "julia-re"),
        .constant_re = fractal_recipe_get_number(recipe, "julia-re"),
        .constant_im = fractal_recipe_get_number(recipe, "julia-im"),
        .limit = fractal_recipe_get_uint(recipe, "max-iterations"),
        .escape_norm = radius * radius,
    };

    iteration.may_return = may_return(&iteration, radius);
    if (smooth)
        iteration.smooth_norm = MAX(iteration.escape_norm, pow(SMOOTH_SIZE, 2.0 / iteration.power));
    if (!fractal_iteration_can_perturb(&iteration))
        adapt_to_other_formula(&iteration);
    return iteration;
}

FractalStatistic fractal_watch_from_recipe(const FractalRecipe *recipe)
{
    const FractalColoring coloring = fractal_recipe_get_uint(recipe, "coloring");

    return (FractalStatistic){
        .kind = coloring == FRACTAL_COLORING_STRIPES ? FRACTAL_STATISTIC_STRIPES
                : coloring == FRACTAL_COLORING_TRAP  ? FRACTAL_STATISTIC_TRAP
                                                     : FRACTAL_STATISTIC_NONE,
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

gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration)
{
    return iteration->formula == FRACTAL_FORMULA_MANDELBROT && iteration->power == 2 &&
           !iteration->julia && !iteration->may_return;
}
