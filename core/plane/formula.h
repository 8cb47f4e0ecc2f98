/* The built-in formulas, and what is true of each. steps.h has their arithmetic. */
#pragma once

#include <glib.h>

/* X(NAME, function in steps.h), for the formulas that take any power. */
#define FRACTAL_POWER_FORMULAS(X)                                                                  \
    X(MANDELBROT, mandelbrot)                                                                      \
    X(TRICORN, tricorn)                                                                            \
    X(SHIP, ship)

/* X(NAME, function in steps.h), for the formulas that take no power. */
#define FRACTAL_OTHER_FORMULAS(X)                                                                  \
    X(BARNSLEY_1, barnsley_1)                                                                      \
    X(BARNSLEY_2, barnsley_2)                                                                      \
    X(BARNSLEY_3, barnsley_3)                                                                      \
    X(SPIDER, spider)                                                                              \
    X(MAN_O_WAR, man_o_war)                                                                        \
    X(LAMBDA, lambda)                                                                              \
    X(SIERPINSKI, sierpinski)

#define FRACTAL_FORMULAS(X) FRACTAL_POWER_FORMULAS(X) FRACTAL_OTHER_FORMULAS(X)

#define FRACTAL_FORMULA_ENUM(NAME, function) FRACTAL_FORMULA_##NAME,
typedef enum {
    FRACTAL_FORMULAS(FRACTAL_FORMULA_ENUM)
    FRACTAL_FORMULA_TURNED_SHIP, /* only for the stages of a deep zoom */
    FRACTAL_FORMULA_FOREIGN,     /* not built in: the settings bring an iterator */
} FractalFormula;

/* What a step does to a z that is far from 0. */
typedef enum {
    FRACTAL_GROWTH_POWER,         /* raises it to the power */
    FRACTAL_GROWTH_SCALED_SQUARE, /* squares it, and multiplies it by c */
    FRACTAL_GROWTH_SCALED,        /* multiplies it by c, which may not make it grow at all */
    FRACTAL_GROWTH_DOUBLING,
} FractalGrowth;

typedef struct {
    gboolean takes_power;
    gboolean needs_constant; /* it has no form in which c is the point */
    /* z and t start at the point, and z is first tested after one step. Otherwise z starts at 0
     * with c at the point, or in a Julia set at the point. */
    gboolean starts_at_point;
    gboolean escapes_on_circle; /* a z exactly on the escape circle has escaped */
    gboolean may_return;        /* an orbit can come back inside any escape radius */
    FractalGrowth growth;
    gboolean is_symmetric;   /* conjugate points have conjugate orbits */
    gboolean is_holomorphic; /* it is z^p + c, with its minibrots and power series */
    gboolean can_perturb;
} FractalFormulaTraits;

const FractalFormulaTraits *fractal_formula_get_traits(FractalFormula formula);
