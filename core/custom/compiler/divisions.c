/* Adds tests for division by zero, except where the resulting NAN ends the orbit anyway. */
#include "custom/compiler/divisions.h"

/* A bit mask of the inputs that propagate a NAN to this output. It may omit some such inputs. */
static guint find_carriers(FractalOperation operation, guint output)
{
    switch (operation) {
    case FRACTAL_OP_NEGATE:
    case FRACTAL_OP_ABS:
    case FRACTAL_OP_SQRT:
        return 0x1;
    case FRACTAL_OP_ADD:
    case FRACTAL_OP_SUBTRACT:
    case FRACTAL_OP_MULTIPLY:
    case FRACTAL_OP_NORM:
    case FRACTAL_OP_C_SQUARE:
        return 0x3;
    case FRACTAL_OP_C_ADD:
    case FRACTAL_OP_C_SUBTRACT:
        return 0x5U << output;
    case FRACTAL_OP_C_SCALE:
        return 0x1U << output;
    case FRACTAL_OP_C_SCALE_ADD:
        return 0x9U << output;
    case FRACTAL_OP_C_SQUARE_ADD:
        return 0x3 | 0x4U << output;
    case FRACTAL_OP_C_MULTIPLY:
    case FRACTAL_OP_C_DIVIDE:
        return 0xf;
    case FRACTAL_OP_C_MULTIPLY_ADD:
        return 0xf | 0x10U << output;
    default:
        return 0;
    }
}

/* The divisors that need no test of their own. A complex division by zero gives NAN, which fails
 * every comparison, so a quotient that reaches one of the conditions ends the orbit anyway. The
 * set's keys are FractalPairs, read as 64-bit integers. */
static GHashTable *find_covered(const FractalGraph *graph, const FractalTerm *conditions, guint n)
{
    const gsize n_terms = (gsize)graph->nodes->len * FRACTAL_MOST_OUTPUTS;
    GHashTable *divisors = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    g_autofree guint8 *is_tested = g_new0(guint8, n_terms);

    for (guint i = 0; i < n; i++) {
        const FractalNode *node = fractal_graph_get_node(graph, conditions[i]);

        if (node->operation == FRACTAL_OP_LESS || node->operation == FRACTAL_OP_AT_MOST)
            is_tested[node->inputs[0]] = is_tested[node->inputs[1]] = TRUE;
    }
    for (FractalTerm term = (FractalTerm)n_terms; term-- > 0;) {
        const FractalNode *node = fractal_graph_get_node(graph, term);
        const guint carriers =
            is_tested[term] ? find_carriers(node->operation, term % FRACTAL_MOST_OUTPUTS) : 0;

        for (guint k = 0; k < FRACTAL_MOST_INPUTS; k++)
            is_tested[node->inputs[k]] |= carriers >> k & 1;
        if (carriers && node->operation == FRACTAL_OP_C_DIVIDE)
            g_hash_table_add(divisors, g_memdup2(node->inputs + 2, sizeof(gint64)));
    }
    return divisors;
}

void fractal_divisions_test(FractalGraph *graph, const GArray *divisions,
                            const FractalTerm *conditions, guint n_conditions)
{
    g_autoptr(GHashTable) covered = find_covered(graph, conditions, n_conditions);
    FractalTerm has_failed = CONSTANT(0);

    for (guint i = 0; i < divisions->len; i++) {
        const FractalDivision *division = &g_array_index(divisions, FractalDivision, i);
        const FractalPair z = division->divisor;
        const FractalTerm fails =
            TERM(AND, division->is_run, TERM(AT_MOST, TERM(NORM, z.re, z.im), CONSTANT(0)));
        gint64 bits = 0;

        memcpy(&bits, &z, sizeof bits);
        if (g_hash_table_contains(covered, &bits))
            continue;
        if (fractal_graph_get_phase(graph, fails) == FRACTAL_PHASE_LOOP)
            TEST(WHILE_DIVISIBLE, z.re, z.im, division->is_run);
        else
            has_failed = TERM(OR, has_failed, fails);
    }
    if (fractal_graph_get_constant(graph, has_failed) != 0)
        TEST(WHILE_TRUE, TERM(EQUAL, has_failed, CONSTANT(0)));
}
