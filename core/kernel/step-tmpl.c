/* The inner loop of each formula. Nothing else is compiled once for each of them. */
#include "kernel/template.h"

INLINE void advance(State (*formula)(State, Parameters), Parameters parameters,
                    const gdouble *guard, const Chunk *from, Chunk *to, guint steps)
{
    State states[GROUP];

    FOR_EACH_VECTOR (v, GROUP)
        states[v] = from->states[v];
    for (guint step = 0; step < steps; step++) {
        FOR_EACH_VECTOR (v, GROUP) {
            if (guard)
                states[v].z = complex_select(is_within(states[v].z, *guard), states[v].z,
                                             complex_splat(NAN, NAN));
            states[v] = formula(states[v], parameters);
        }
    }
    FOR_EACH_VECTOR (v, GROUP)
        to->states[v] = states[v];
}

#define DEFINE_STEPPER(name, formula, fixed_power, guard)                                          \
    static void name(const FractalIteration *iteration, const Chunk *from, Chunk *to, guint steps) \
    {                                                                                              \
        Parameters parameters = parameters_of(iteration);                                          \
        parameters.power = (fixed_power) ? (fixed_power) : parameters.power;                       \
        advance(formula, parameters, guard, from, to, steps);                                      \
    }

#define DEFINE_GENERAL(NAME, formula)                                                              \
    DEFINE_STEPPER(formula##_plain, formula, 0, NULL)                                              \
    DEFINE_STEPPER(formula##_guarded, formula, 0, &iteration->escape_norm)
#define DEFINE_QUADRATIC(NAME, formula) DEFINE_STEPPER(formula##_quadratic, formula, 2, NULL)

FRACTAL_FORMULAS(DEFINE_GENERAL)
FRACTAL_POWER_FORMULAS(DEFINE_QUADRATIC)

#define GENERAL_ROW(NAME, formula) [FRACTAL_FORMULA_##NAME] = {formula##_plain, formula##_guarded},
#define QUADRATIC_ROW(NAME, formula) [FRACTAL_FORMULA_##NAME] = formula##_quadratic,

Stepper ISA(find_stepper)(const FractalIteration *iteration, gboolean guarded)
{
    static const Stepper general[][2] = {FRACTAL_FORMULAS(GENERAL_ROW)};
    static const Stepper quadratic[] = {FRACTAL_POWER_FORMULAS(QUADRATIC_ROW)};

    if (!guarded && iteration->power == 2 && iteration->formula < G_N_ELEMENTS(quadratic))
        return quadratic[iteration->formula];
    return general[iteration->formula][guarded ? 1 : 0];
}
