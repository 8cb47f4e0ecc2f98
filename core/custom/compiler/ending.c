/* Turns a formula's last statement into the machine's tests, and builds the smooth count. */
#include "custom/compiler/ending.h"

#include "custom/compiler/divisions.h"

#include <math.h>

#define MOST_CONDITIONS 4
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

/* Splits a comparison into a measure and a bound. FALSE if the term is no comparison. */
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

/* The condition's bound, adjusted for a strict comparison. NAN unless the condition compares a norm
 * with a constant. */
static gdouble get_norm_bound(const FractalGraph *graph, const Condition *condition)
{
    const gdouble bound = fractal_graph_get_constant(graph, condition->bound);

    if (fractal_graph_get_node(graph, condition->measure)->operation != FRACTAL_OP_NORM)
        return NAN;
    return condition->is_strict ? bound
                                : nextafter(bound, condition->is_rising ? INFINITY : -INFINITY);
}

/* Adds the test norm < bound, or its overshooting form. If z comes from a step z^2 + c, the step is
 * fused into the test. Returns the overshooting form's counter of passes. */
static FractalTerm test_norm_below(FractalGraph *graph, FractalTerm norm, gboolean overshoots,
                                   FractalTerm bound, FractalTerm overshoot)
{
    const FractalTerm *z = fractal_graph_get_node(graph, norm)->inputs;
    const FractalNode *step = fractal_graph_get_maker(graph, (FractalPair){z[0], z[1]});

    if (!step || step->operation != FRACTAL_OP_C_SQUARE_ADD)
        return overshoots ? TEST(WHILE_NOT_FAR, z[0], z[1], bound, overshoot)
                          : TEST(WHILE_NORM_BELOW, z[0], z[1], bound);

    const FractalTerm *in = step->inputs;
    const FractalTerm fused =
        overshoots ? TEST(SQUARE_ADD_WHILE_NOT_FAR, in[0], in[1], in[2], in[3], bound, overshoot)
                   : TEST(SQUARE_ADD_WHILE_NORM_BELOW, in[0], in[1], in[2], in[3], bound);
    for (guint i = 0; i < graph->states->len; i++) {
        FractalTerm *next = &g_array_index(graph->states, FractalState, i).next;

        *next = *next == z[0] ? fused : *next == z[1] ? fused + 1 : *next;
    }
    return fused + 2;
}

static void test_norm_above(FractalGraph *graph, FractalTerm norm, FractalTerm bound)
{
    const FractalTerm *z = fractal_graph_get_node(graph, norm)->inputs;
    const FractalNode *gap = fractal_graph_get_maker(graph, (FractalPair){z[0], z[1]});

    if (gap && gap->operation == FRACTAL_OP_C_SUBTRACT)
        TEST(WHILE_GAP_ABOVE, gap->inputs[0], gap->inputs[1], gap->inputs[2], gap->inputs[3],
             bound);
    else
        TEST(WHILE_NORM_ABOVE, z[0], z[1], bound);
}

static void add_test(FractalGraph *graph, FractalTerm term)
{
    Condition condition = {0};

    if (!read_condition(graph, term, &condition)) {
        TEST(WHILE_TRUE, term);
        return;
    }

    const gdouble bound = get_norm_bound(graph, &condition);
    if (isnan(bound))
        fractal_graph_add_test(
            graph, condition.is_strict ? FRACTAL_OP_WHILE_LESS : FRACTAL_OP_WHILE_AT_MOST,
            fractal_graph_get_node(graph, term)->inputs);
    else if (condition.is_rising)
        test_norm_below(graph, condition.measure, FALSE, CONSTANT(bound), 0);
    else
        test_norm_above(graph, condition.measure, CONSTANT(bound));
}

/* The state whose next value is this term; 0 if there is none. */
static FractalTerm find_keeper(FractalGraph *graph, FractalTerm term)
{
    for (guint i = 0; i < graph->states->len; i++)
        if (g_array_index(graph->states, FractalState, i).next == term)
            return fractal_graph_add_leaf(graph, FRACTAL_OP_STATE, i);
    return 0;
}

/* Terms for the finish: the measure after the last pass (re) and before it (im, which may be NAN).
 * The norm of a variable is recomputed from the variable, and so needs no state of its own. */
static FractalPair recall(FractalGraph *graph, FractalTerm measure)
{
    const FractalNode *node = fractal_graph_get_node(graph, measure);
    const gboolean is_norm = node->operation == FRACTAL_OP_NORM;
    const FractalTerm re = is_norm ? find_keeper(graph, node->inputs[0]) : 0;
    const FractalTerm im = is_norm ? find_keeper(graph, node->inputs[1]) : 0;

    if (re && im)
        return (FractalPair){TERM(NORM, re, im), TERM(NORM, fractal_graph_get_previous(graph, re),
                                                      fractal_graph_get_previous(graph, im))};

    const FractalTerm state = fractal_graph_add_state(graph, CONSTANT(NAN));
    fractal_graph_set_next(graph, state, measure);
    return (FractalPair){state, fractal_graph_get_previous(graph, state)};
}

/* Maps a value of the measure to a scale on which the measure rises about evenly per pass. */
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

/* The fraction of the last pass at which the measure crossed the bound. It is 1 if the condition
 * still holds, and 0 if the condition did not hold before the pass either. */
static FractalTerm find_fraction(FractalGraph *graph, const Condition *condition)
{
    const FractalPair recalled = recall(graph, condition->measure);
    const FractalTerm state = recalled.re, previous = recalled.im;
    const FractalTerm from = straighten(graph, condition, previous);
    const FractalTerm to = straighten(graph, condition, state);
    const FractalTerm at = straighten(graph, condition, condition->bound);
    const FractalTerm way = TERM(MAX, TERM(SUBTRACT, at, from), CONSTANT(0));
    const FractalTerm fraction =
        TERM(DIVIDE, way, TERM(MAX, TERM(SUBTRACT, to, from), CONSTANT(DBL_MIN)));

    return TERM(SELECT, TERM(AND, TERM(AT_MOST, at, to), TERM(EQUAL, previous, previous)),
                TERM(MIN, fraction, CONSTANT(1)), CONSTANT(1));
}

/* Adds the tests, and returns the fraction. */
static FractalTerm end_at_bounds(const Test *test)
{
    FractalGraph *graph = test->graph;
    const gboolean is_or = test->joint == FRACTAL_OP_OR;
    FractalTerm fraction = CONSTANT(is_or ? 0 : 1);

    for (guint i = 0; i < test->n_parts; i++) {
        Condition condition = {0};

        if (!read_condition(graph, test->parts[i], &condition))
            continue;

        const FractalTerm own = find_fraction(graph, &condition);
        fraction = test->n_parts == 1 ? own
                   : is_or            ? TERM(MAX, fraction, own)
                                      : TERM(MIN, fraction, own);
    }
    if (is_or)
        add_test(graph, test->formula->after[FRACTAL_VARIABLE_LAST].re);
    for (guint i = 0; !is_or && i < test->n_parts; i++)
        add_test(graph, test->parts[i]);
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

    condition.bound = CONSTANT(FRACTAL_SMOOTH_NORM);

    const FractalTerm fraction = find_fraction(graph, &condition);
    const FractalTerm count =
        TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), TERM(MAX, overshoot, CONSTANT(1))), CONSTANT(1));
    const FractalTerm has_ended = TERM(AND, TERM(LESS, count, CONSTANT(limit)),
                                       TERM(OR, overshoot, TERM(EQUAL, INPUT(FATE), CONSTANT(0))));
    /* Subtracting the passes from the formula's bound to FRACTAL_SMOOTH_NORM keeps the smooth value
     * near the count. */
    const gdouble lead = 1 + log(log(FRACTAL_SMOOTH_NORM) / log(MAX(bound, 4))) / log(power);
    const FractalTerm smooth = TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), CONSTANT(lead)), fraction);

    fractal_graph_set_next(
        graph, overshoot,
        test_norm_below(graph, condition.measure, TRUE, CONSTANT(bound), overshoot));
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

    fractal_divisions_test(graph, formula->divisions, test.parts,
                           test.joint == FRACTAL_OP_AND ? test.n_parts : 0);
    if (may_overshoot && test.n_parts == 1 && read_condition(graph, test.parts[0], &condition)) {
        const gdouble power = fractal_graph_get_node(graph, condition.measure)->degree / 2;
        const gdouble bound = get_norm_bound(graph, &condition);

        if (condition.is_rising && power >= LEAST_POWER && bound >= 1 &&
            bound < FRACTAL_SMOOTH_NORM)
            return end_far_out(&test, condition, power, limit);
    }

    const FractalTerm fraction = end_at_bounds(&test);
    return (FractalEnding){count_or_fate(graph, INPUT(PASSES)), fraction,
                           TERM(ADD, TERM(SUBTRACT, INPUT(PASSES), CONSTANT(1)), fraction),
                           CONSTANT(0), FALSE};
}
