/* What is iterated, and when an orbit ends. */
#pragma once

#include "fractal-layer.h"

/* X(NAME, function in formulas.h), for the formulas that take any power. */
#define FRACTAL_POWER_FORMULAS(X)                                                                  \
    X(MANDELBROT, mandelbrot)                                                                      \
    X(TRICORN, tricorn)                                                                            \
    X(SHIP, ship)

#define FRACTAL_FORMULAS(X) FRACTAL_POWER_FORMULAS(X)

#define FRACTAL_FORMULA_ENUM(NAME, function) FRACTAL_FORMULA_##NAME,
typedef enum {
    FRACTAL_FORMULAS(FRACTAL_FORMULA_ENUM)
} FractalFormula;

/* Counts of points that did not escape: those shown never to, and those that met the limit. */
#define FRACTAL_COUNT_SETTLED G_MAXUINT32
#define FRACTAL_COUNT_UNDECIDED (G_MAXUINT32 - 1)

/* No orbit is followed further than this past its escape. Only a radius below 2 gets so far. */
#define FRACTAL_MAX_SMOOTHING_STEPS 64

typedef struct {
    FractalFormula formula;
    guint power;
    gboolean julia; /* the point is z0, and c is the constant */
    gdouble constant_re, constant_im;
    guint32 limit;
    gdouble escape_norm; /* the square of the escape radius */
    gdouble smooth_norm; /* where the smooth value is taken; 0 if the value is the count */
    gboolean may_return; /* an orbit can come back inside the escape radius */
} FractalIteration;

/* The limit is 0 if the recipe leaves it to the renderer. */
FractalIteration fractal_iteration_from_recipe(const FractalRecipe *recipe, gboolean smooth);

/* Whether it can go deeper than doubles do. */
gboolean fractal_iteration_can_perturb(const FractalIteration *iteration);

/* Whether the cardioid and the period-2 disc are known to be inside. */
gboolean fractal_iteration_has_cardioid(const FractalIteration *iteration);
