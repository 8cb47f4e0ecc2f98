#include "custom/compiler/ending.h"

#include <math.h>

#define MOST_CONDITIONS 4
/* Past this norm, adding c no longer shows in the smooth value. */
#define SMOOTH_NORM 1e12
#define LEAST_POWER 1.4

/* A comparison that keeps an orbit going. */
typedef struct {
    FractalTerm measure, bound;
    gboolean is_rising; /* it holds while the measure is below the bound */
    gboolean is_strict;
} Condition;

typedef struct {
    FractalGraph *graph;
    const FractalScope *formula;
    FractalOperation joint; /* AND or OR */
    FractalTerm parts[MOST_CONDITIONS];
    guint n_parts;
} Test;

static void test_divisions(FractalGraph *graph, const GArray *divisions)
{
    FractalTerm has_failed = CONSTANT(0);

    for (guint i = 0; i < divisions->len; i++) {
        const FractalDivision *division = &g_array_index(divisions, FractalDivision, i);
        const FractalPair z = division->divisor;
        const FractalTerm fails =
            TERM(AND, division->is_run, TERM(AT_MOST, TERM(NORM, z.re, z.im), CONSTANT(0)));

        if (fractal_graph_get_phase(graph, fails) == FRACTAL_PHASE_LOOP)
            TEST(WHILE_DIVISIBLE, z.re, z.im, division->is_run);
        else
            has_failed = TERM(OR, has_failed, fails);
    }
    if (fractal_graph_get_constant(graph, has_failed) != 0)
        TEST(WHILE_TRUE, TERM(EQUAL, has_failed, CONSTANT(0)));
}

static Test split_test(FractalGraph *graph, const FractalScope *formula)
{
    const FractalTerm whole = formula->after[FRACTAL_VARIABLE_LAST].re;
    const gboolean is_or = fractal_graph_get_node(graph, whole)->operation == FRACTAL_OP_OR;
    Test test = {graph, formula, is_or ? FRACTAL_OP_OR : FRACTAL_OP_AND, {whole}, 1};

    for (guint i = 0; i < test.n_parts && test.n_parts < MOST_CONDITIONS;) {
        const FractalNode *node = fractal_graph_get_node(graph, test.parts[i]);

        if (node->operation == test.joint) {
            test.parts[i] = node->inputs[0];
            test.parts[test.n_parts++] = node->inputs[1];
        } else {
            i++;
        }
    }
    return test;
}

/* FALSE if the term is no comparison. */
static gboolean read_condition(FractalGraph *graph, FractalTerm term, Condition *condition)
{
    const FractalNode *node = fractal_graph_get_node(graph, term);
    const gboolean is_strict = node->operation == FRACTAL_OP_LESS;
    const FractalTerm low = node->inputs[0], high = node->inputs[1];

    if (!is_strict && node->operation != FRACTAL_OP_AT_MOST)
        return FALSE;
    if (fractal_graph_get_phase(graph, high) < FRACTAL_PHASE_LOOP)
        *condition = (Condition){low, high, TRUE, is_strict};
    else if (fractal_graph_get_phase(graph, low) < FRACTAL_PHASE_LOOP)
        *condition = (Condition){high, low, FALSE, is_strict};
    else
        *condition = (Condition){TERM(SUBTRACT, low, high), CONSTANT(0), TRUE, is_strict};
    return TRUE;
}

/* As a strict comparison has it; NAN unless the condition is a norm against a constant. */
static gdouble get_norm_bound(const FractalGraph *graph, const Condition *condition)
{
    const gdouble bound = fractal_graph_get_constant(graph, condition->bound);

    if (fractal_graph_get_node(graph, condition->measure)->operation != FRACTAL_OP_NORM)
        return NAN;
    return condition->is_strict ? bound
                                : nextafter(bound, condition->is_rising ? INFINITY : -INFINITY);
}

/* Adds a test that the term holds. Returns the measure of the condition, which may be NULL. */
static FractalTerm add_test(FractalGraph *graph, FractalTerm term, const Condition *condition)
{
    const FractalTerm *sides = fractal_graph_get_node(graph, term)->inputs;

    if (!condition)
        return TEST(WHILE_TRUE, term);

    const FractalTerm *z = fractal_graph_get_node(graph, condition->measure)->inputs;
    const gdouble bound = get_norm_bound(graph, condition);
    if (!isnan(bound))
        return condition->is_rising ? TEST(WHILE_NORM_BELOW, z[0], z[1], CONSTANT(bound))
                                    : TEST(WHILE_NORM_ABOVE, z[0], z[1], CONSTANT(bound));
    fractal_graph_add_test(
        graph, condition->is_strict ? FRACTAL_OP_WHILE_LESS : FRACTAL_OP_WHILE_AT_MOST, sides);
    return condition->measure;
}

/* Onto a scale on which the measure rises about evenly from pass to pass. */
static FractalTerm straighten(FractalGraph *graph, const Condition *condition, FractalTerm x)
{
    const gdouble bound = fractal_graph_get_constant(graph, condition->bound);

    if (condition->is_rising && !(bound <= 0))
        return TERM(ROUGH_LOG2,
                    TERM(ROUGH_LOG2, TERM(ADD, TERM(MAX, CONSTANT(0), x), CONSTANT(2))));
    if (!condition->is_rising && bound > 0 && bound < 0.25)
        return TERM(
            ROUGH_LOG2,
            TERM(MAX, TERM(NEGATE, TERM(ROUGH_LOG2, TERM(MAX, x, CONSTANT(1e-300)))), CONSTANT(1)));
    return condition->is_rising ? x : TERM(NEGATE, x);
}

/* It is 1 if the condition still holds, and 0 if it did not hold before either. */
static FractalTerm find_fraction(const Test *test, const Condition *condition, FractalTerm measured)
{
    FractalGraph *graph = test->graph;
    const FractalPair z = test->formula->after[FRACTAL_VARIABLE_Z];
    const FractalPair z0 = test->formula->first[FRACTAL_VARIABLE_Z];
    const gboolean is_of_z = condition->measure == TERM(NORM, z.re, z.im);
    const FractalTerm state =
        fractal_graph_add_state(graph, is_of_z ? TERM(NORM, z0.re, z0.im) : CONSTANT(NAN));
    const FractalTerm previous = fractal_graph_get_previous(graph, state);
    const FractalTerm from = straighten(graph, condition, previous);
    const FractalTerm to = straighten(graph, condition, state);
    const FractalTerm at = straighten(graph, condition, condition->bound);
    const FractalTerm way = TERM(MAX, TERM(SUBTRACT, at, from), CONSTANT(0));
    const FractalTerm fraction =
        TERM(DIVIDE, way, TERM(MAX, TERM(SUBTRACT, to, from), CONSTANT(DBL_MIN)));

    fractal_graph_set_next(graph, state, measured);
    return TERM(SELECT, TERM(AND, TERM(AT_MOST, at, to), TERM(EQUAL, previous, previous)),
                TERM(MIN, fraction, CONSTANT(1)), CONSTANT(1));
}

/* Adds the tests, and returns the fraction. */
static FractalTerm end_at_bounds(const Test *test)
{
    FractalGraph *graph = test->graph;
    const gboolean is_or = test->joint == FRACTAL_OP_OR;
    FractalTerm fraction = CONSTANT(is_or ? 0 : 1);

    if (is_or)
        TEST(WHILE_TRUE, test->formula->after[FRACTAL_VARIABLE_LAST].re);
    for (guint i = 0; i < test->n_parts; i++) {
        Condition condition = {0};
        const gboolean compares = read_condition(graph, test->parts[i], &condition);
        const FractalTerm measured =
            is_or ? condition.measure
                  : add_test(graph, test->parts[i], compares ? &condition : NULL);

        if (!compares)
            continue;

        const FractalTerm own = find_fraction(test, &condition, measured);
        fraction = test->n_parts == 1 ? own
                   : is_or            ? TERM(MAX, fraction, own)
                                      : TERM(MIN, fraction, own);
    }
    return fraction;
}

static FractalTerm count_or_fate(FractalGraph *graph, FractalTerm count)
{
    return TERM(SELECT, INPUT(FATE), INPUT(FATE), count);
}

static FractalEnding end_far_out(const Test *test, Condition condition, gdouble power,
                                 guint32 limit)
{
    FractalGraph *graph = test->graph;
    const gdouble bound = get_norm_bound(graph, &condition);
    const FractalTerm overshoot = fractal_graph_add_state(graph, CONSTANT(0));

    condition.bound = CONSTANT(SMOOTH_NORM);

    const FractalTerm norm = add_test(graph, test->parts[0], &condition);
    const FractalTerm fraction = find_fraction(test, &condition, norm);
    const FractalTerm count =
        TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), TERM(MAX, overshoot, CONSTANT(1))), CONSTANT(1));
    const FractalTerm has_ended = TERM(AND, TERM(LESS, count, CONSTANT(limit)),
                                       TERM(OR, overshoot, TERM(EQUAL, INPUT(FATE), CONSTANT(0))));
    /* Less the passes that it takes from one bound to the other, it stays near the count. */
    const gdouble lead = 1 + log(log(SMOOTH_NORM) / log(MAX(bound, 4))) / log(power);
    const FractalTerm smooth = TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), CONSTANT(lead)), fraction);

    fractal_graph_set_next(graph, overshoot, TERM(OVERSHOOT, norm, CONSTANT(bound), overshoot));
    return (FractalEnding){
        TERM(SELECT, has_ended, count, TERM(MAX, INPUT(FATE), CONSTANT(FRACTAL_COUNT_UNDECIDED))),
        fraction,
        TERM(SELECT, TERM(LESS, overshoot, CONSTANT(FRACTAL_LONGEST_OVERSHOOT)), smooth, count),
        overshoot, TRUE};
}

FractalEnding fractal_ending_new(FractalGraph *graph, const FractalScope *formula,
                                 gboolean may_overshoot, guint32 limit)
{
    const Test test = split_test(graph, formula);
    Condition condition = {0};

    test_divisions(graph, formula->divisions);
    if (may_overshoot && test.n_parts == 1 && read_condition(graph, test.parts[0], &condition)) {
        const gdouble power = fractal_graph_get_node(graph, condition.measure)->degree / 2;
        const gdouble bound = get_norm_bound(graph, &condition);

        if (condition.is_rising && power >= LEAST_POWER && bound >= 1 && bound < SMOOTH_NORM)
            return end_far_out(&test, condition, power, limit);
    }

    const FractalTerm fraction = end_at_bounds(&test);
    return (FractalEnding){count_or_fate(graph, INPUT(PASSES)), fraction,
                           TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), CONSTANT(1)), fraction),
                           CONSTANT(0), FALSE};
}
