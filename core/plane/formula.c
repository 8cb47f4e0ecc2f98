/* The table of the built-in formulas' traits. */
#include "plane/formula.h"

#define POWER .takes_power = TRUE, .can_perturb = TRUE
/* The traits of the formulas that come from GIMP's Fractal Explorer, which behave as they do
 * there. */
#define EXPLORER .starts_at_point = TRUE, .escapes_on_circle = TRUE, .may_return = TRUE

const FractalFormulaTraits *fractal_formula_get_traits(FractalFormula formula)
{
    static const FractalFormulaTraits traits[] = {
        [FRACTAL_FORMULA_MANDELBROT] = {POWER, .is_symmetric = TRUE, .is_holomorphic = TRUE},
        [FRACTAL_FORMULA_TRICORN] = {POWER, .is_symmetric = TRUE},
        [FRACTAL_FORMULA_SHIP] = {POWER},
        [FRACTAL_FORMULA_BARNSLEY_1] = {EXPLORER, .needs_constant = TRUE,
                                        .growth = FRACTAL_GROWTH_SCALED},
        [FRACTAL_FORMULA_BARNSLEY_2] = {EXPLORER, .needs_constant = TRUE,
                                        .growth = FRACTAL_GROWTH_SCALED},
        [FRACTAL_FORMULA_BARNSLEY_3] = {EXPLORER, .needs_constant = TRUE},
        [FRACTAL_FORMULA_SPIDER] = {EXPLORER, .needs_constant = TRUE},
        [FRACTAL_FORMULA_MAN_O_WAR] = {EXPLORER, .needs_constant = TRUE},
        [FRACTAL_FORMULA_LAMBDA] = {EXPLORER, .needs_constant = TRUE,
                                    .growth = FRACTAL_GROWTH_SCALED_SQUARE},
        [FRACTAL_FORMULA_SIERPINSKI] = {EXPLORER, .growth = FRACTAL_GROWTH_DOUBLING},
        [FRACTAL_FORMULA_FOREIGN] = {.may_return = TRUE},
    };

    return &traits[formula];
}
