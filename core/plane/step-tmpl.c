/* The inner loop of each formula. No other code of the plain kernels is compiled per formula. */
#include "plane/lanes.h"

INLINE void advance(State (*formula)(State, Parameters), Parameters parameters,
                    const gdouble *guard, const Chunk *from, Chunk *to, guint steps)
{
    State states[GROUP];

    FOR_EACH_VECTOR (v, GROUP)
        states[v] = from->states[v];
        /* Unrolling by two lets each value end in the register where it started. */
#pragma GCC unroll 2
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

INLINE void trace(State (*formula)(State, Parameters), Parameters parameters, Chunk *chunk,
                  Trail *trail)
{
    State states[GROUP];

    FOR_EACH_VECTOR (v, GROUP)
        states[v] = chunk->states[v];
    for (guint step = 0; step < SHORTEST_RUN; step++) {
        FOR_EACH_VECTOR (v, GROUP) {
            trail->z[step][v] = states[v].z;
            states[v] = formula(states[v], parameters);
        }
    }
    FOR_EACH_VECTOR (v, GROUP)
        chunk->states[v] = states[v];
}

/* A power that is known at compile time makes a much tighter loop. */
INLINE Parameters with_power(const FractalIteration *iteration, guint power)
{
    return (Parameters){power ? power : iteration->power, parameters_of(iteration).constant};
}

#define DEFINE_STEPPER(name, formula, power, guard)                                                \
    static void name(const FractalIteration *iteration, const Chunk *from, Chunk *to, guint steps) \
    {                                                                                              \
        advance(formula, with_power(iteration, power), guard, from, to, steps);                    \
    }
#define DEFINE_TRACER(name, formula, power)                                                        \
    static void name(const FractalIteration *iteration, Chunk *chunk, Trail *trail)                \
    {                                                                                              \
        trace(formula, with_power(iteration, power), chunk, trail);                                \
    }
#define DEFINE_GENERAL(NAME, f)                                                                    \
    DEFINE_STEPPER(f##_plain, f, 0, NULL)                                                          \
    DEFINE_STEPPER(f##_guarded, f, 0, &iteration->escape_norm)                                     \
    DEFINE_TRACER(f##_traced, f, 0)
#define DEFINE_QUADRATIC(NAME, f)                                                                  \
    DEFINE_STEPPER(f##_2_plain, f, 2, NULL)                                                        \
    DEFINE_TRACER(f##_2_traced, f, 2)

FRACTAL_FORMULAS(DEFINE_GENERAL)
DEFINE_GENERAL(TURNED_SHIP, turned_ship)
FRACTAL_POWER_FORMULAS(DEFINE_QUADRATIC)

typedef struct {
    Stepper plain, guarded;
    Tracer traced;
} Loops;

#define GENERAL_ROW(NAME, f) [FRACTAL_FORMULA_##NAME] = {f##_plain, f##_guarded, f##_traced},
#define QUADRATIC_ROW(NAME, f) [FRACTAL_FORMULA_##NAME] = {f##_2_plain, f##_guarded, f##_2_traced},

static const Loops *find_loops(const FractalIteration *iteration)
{
    static const Loops general[] = {FRACTAL_FORMULAS(GENERAL_ROW)
                                        GENERAL_ROW(TURNED_SHIP, turned_ship)};
    static const Loops quadratic[] = {FRACTAL_POWER_FORMULAS(QUADRATIC_ROW)};

    if (iteration->power == 2 && iteration->formula < G_N_ELEMENTS(quadratic))
        return &quadratic[iteration->formula];
    return &general[iteration->formula];
}

Stepper ISA(find_stepper)(const FractalIteration *iteration)
{
    return iteration->may_return ? find_loops(iteration)->guarded : find_loops(iteration)->plain;
}

Tracer ISA(find_tracer)(const FractalIteration *iteration)
{
    return find_loops(iteration)->traced;
}
