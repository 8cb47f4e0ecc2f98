/* Builds the graph, with shared nodes, constant folding and algebraic simplification. */
#include "custom/compiler/graph.h"

#include "base/random.h"

#include <math.h>

#define IDENTITY offsetof(FractalNode, index)
#define NO_TERM G_MAXUINT32
/* The width of the registers in which the machine folds constants. */
#define FOLDING_LANES 16

static guint hash_node(gconstpointer node)
{
    guint32 words[IDENTITY / sizeof(guint32)];
    guint64 hash = 0;

    memcpy(words, node, sizeof words);
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        hash = hash * 0x100000001b3U + words[i];
    return (guint)fractal_hash(hash);
}

static gboolean nodes_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, IDENTITY) == 0;
}

FractalGraph *fractal_graph_new(FractalIsa isa)
{
    const FractalGraph graph = {fractal_machine_kernels(isa),
                                g_ptr_array_new_with_free_func(g_free),
                                g_hash_table_new(hash_node, nodes_equal),
                                g_array_new(FALSE, FALSE, sizeof(FractalState)),
                                g_array_new(FALSE, FALSE, sizeof(FractalTerm)),
                                g_array_new(FALSE, FALSE, sizeof(FractalPair))};

    return g_memdup2(&graph, sizeof graph);
}

void fractal_graph_free(FractalGraph *graph)
{
    g_hash_table_unref(graph->known);
    g_ptr_array_unref(graph->nodes);
    g_array_unref(graph->states);
    g_array_unref(graph->tests);
    g_array_unref(graph->divisors);
    g_free(graph);
}

gdouble fractal_graph_get_constant(const FractalGraph *graph, FractalTerm term)
{
    const FractalNode *node = fractal_graph_get_node(graph, term);

    return node->operation == FRACTAL_OP_CONSTANT ? node->number : NAN;
}

static FractalTerm intern(FractalGraph *graph, FractalNode *node)
{
    const FractalNode *known = g_hash_table_lookup(graph->known, node);

    if (known)
        return known->index * FRACTAL_MOST_OUTPUTS;
    node->index = graph->nodes->len;
    g_ptr_array_add(graph->nodes, g_memdup2(node, sizeof *node));
    g_hash_table_add(graph->known, g_ptr_array_index(graph->nodes, node->index));
    return node->index * FRACTAL_MOST_OUTPUTS;
}

FractalTerm fractal_graph_add_leaf(FractalGraph *graph, FractalOperation operation, gdouble number)
{
    FractalNode node = {number, operation, .phase = FRACTAL_PHASE_LOOP, .degree = 1};

    if (operation == FRACTAL_OP_CONSTANT)
        node = (FractalNode){number, operation, .phase = FRACTAL_PHASE_CONSTANT};
    else if (operation == FRACTAL_OP_INPUT && number < FRACTAL_INPUT_PASSES)
        node = (FractalNode){number, operation, .phase = FRACTAL_PHASE_START};
    return intern(graph, &node);
}

/* Unlike fmaxf(), this keeps a NAN. */
static gfloat higher(gfloat a, gfloat b)
{
    return a > b || isnan(a) ? a : b;
}

static gfloat find_degree(FractalOperation operation, const gfloat d[FRACTAL_MOST_INPUTS])
{
    const gfloat a = higher(d[0], d[1]), b = higher(d[2], d[3]), c = higher(d[4], d[5]);

    switch (operation) {
    case FRACTAL_OP_MULTIPLY:
    case FRACTAL_OP_MULTIPLY_ADD:
        return higher(d[0] + d[1], d[2]);
    case FRACTAL_OP_DIVIDE:
        return d[0] - d[1];
    case FRACTAL_OP_SELECT:
        return -higher(-d[1], -d[2]);
    case FRACTAL_OP_SQRT:
    case FRACTAL_OP_C_SQRT:
        return a / 2;
    case FRACTAL_OP_EXP:
    case FRACTAL_OP_SINH_COSH:
        return a <= 0 ? 0 : NAN;
    case FRACTAL_OP_C_SCALE:
    case FRACTAL_OP_C_SCALE_ADD:
        return higher(a + d[2], higher(d[3], d[4]));
    case FRACTAL_OP_NORM:
    case FRACTAL_OP_C_SQUARE:
    case FRACTAL_OP_C_SQUARE_ADD:
        return higher(2 * a, b);
    case FRACTAL_OP_C_MULTIPLY:
    case FRACTAL_OP_C_MULTIPLY_ADD:
        return higher(a + b, c);
    case FRACTAL_OP_C_DIVIDE:
        return a - b + d[4];
    case FRACTAL_OP_NEGATE:
    case FRACTAL_OP_ABS:
    case FRACTAL_OP_FLOOR:
    case FRACTAL_OP_ADD:
    case FRACTAL_OP_SUBTRACT:
    case FRACTAL_OP_C_ADD:
    case FRACTAL_OP_C_SUBTRACT:
        return higher(a, b);
    default:
        return 0;
    }
}

static FractalPair fold(FractalGraph *graph, const FractalNode *node)
{
    const FractalInstruction instruction = {node->operation, {0, 1, 2, 3, 4, 5}, {0, 1}};
    gdouble values[FRACTAL_MOST_INPUTS][FOLDING_LANES] = {0};

    for (guint k = 0; k < fractal_operation_get_signature(node->operation).inputs; k++)
        values[k][0] = fractal_graph_get_constant(graph, node->inputs[k]);
    graph->kernels->execute(NULL, &instruction, 1,
                            &(FractalRegisters){(gpointer)values, FOLDING_LANES, 1, NULL});
    return (FractalPair){CONSTANT(values[0][0]), CONSTANT(values[1][0])};
}

static FractalPair add_plainly(FractalGraph *graph, FractalOperation operation,
                               const FractalTerm inputs[FRACTAL_MOST_INPUTS])
{
    const gboolean is_test = operation >= FRACTAL_OP_WHILE_TRUE;
    FractalNode node = {.operation = operation,
                        .phase = is_test                        ? FRACTAL_PHASE_LOOP
                                 : operation >= FRACTAL_OP_FADE ? FRACTAL_PHASE_START
                                                                : FRACTAL_PHASE_CONSTANT};
    gfloat degrees[FRACTAL_MOST_INPUTS] = {0};

    for (guint k = 0; k < fractal_operation_get_signature(operation).inputs; k++) {
        node.inputs[k] = inputs[k];
        node.phase = MAX(node.phase, fractal_graph_get_phase(graph, inputs[k]));
        degrees[k] = fractal_graph_get_node(graph, inputs[k])->degree;
    }
    if (node.phase == FRACTAL_PHASE_CONSTANT)
        return fold(graph, &node);
    node.degree = find_degree(operation, degrees);

    const FractalTerm first = intern(graph, &node);
    return (FractalPair){first, first + 1};
}

#define PLAIN(NAME, ...) add_plainly(graph, FRACTAL_OP_##NAME, TERMS(__VA_ARGS__)).re

/* Fuses product + other into a multiply-add, or returns NO_TERM. A product of an earlier phase than
 * `other` is not fused, because it is cheaper to compute it once. */
static FractalTerm fuse_product(FractalGraph *graph, FractalTerm product, FractalTerm other)
{
    const FractalNode *node = fractal_graph_get_node(graph, product);

    return node->operation == FRACTAL_OP_MULTIPLY &&
                   node->phase >= fractal_graph_get_phase(graph, other)
               ? PLAIN(MULTIPLY_ADD, node->inputs[0], node->inputs[1], other)
               : NO_TERM;
}

static FractalTerm to_truth(FractalGraph *graph, FractalTerm term)
{
    const FractalOperation operation = fractal_graph_get_node(graph, term)->operation;

    return operation >= FRACTAL_OP_LESS && operation <= FRACTAL_OP_OR
               ? term
               : PLAIN(UNEQUAL, term, CONSTANT(0));
}

/* Simplifies a commutative operation by looking at `a`. The caller tries both orders. */
static FractalTerm simplify_commuting(FractalGraph *graph, FractalOperation operation,
                                      FractalTerm a, FractalTerm b)
{
    const gdouble x = fractal_graph_get_constant(graph, a);

    switch (operation) {
    case FRACTAL_OP_ADD:
        if (x == 0 && fractal_graph_get_node(graph, b)->operation == FRACTAL_OP_NEGATE)
            return PLAIN(SUBTRACT, a, fractal_graph_get_node(graph, b)->inputs[0]);
        if (fractal_graph_get_constant(graph, b) == 0)
            return NO_TERM;
        return x == 0 ? b : fuse_product(graph, a, b);
    case FRACTAL_OP_MULTIPLY:
        return x == 0 ? CONSTANT(0) : x == 1 ? b : NO_TERM;
    case FRACTAL_OP_AND:
        return isnan(x) ? NO_TERM : x == 0 ? CONSTANT(0) : to_truth(graph, b);
    case FRACTAL_OP_OR:
        return isnan(x) ? NO_TERM : x == 0 ? to_truth(graph, b) : CONSTANT(1);
    case FRACTAL_OP_NORM:
        return x == 0 ? PLAIN(MULTIPLY, b, b) : NO_TERM;
    default:
        return NO_TERM;
    }
}

static FractalTerm simplify(FractalGraph *graph, FractalOperation operation, const FractalTerm *in)
{
    const gdouble x = fractal_graph_get_constant(graph, in[0]);
    const gdouble y = fractal_graph_get_constant(graph, in[1]);

    if (operation == FRACTAL_OP_SELECT)
        return x == 0 ? in[2] : !isnan(x) || in[1] == in[2] ? in[1] : NO_TERM;
    if (fractal_operation_get_signature(operation).inputs != 2 || !isnan(x + y))
        return NO_TERM;
    if (operation == FRACTAL_OP_DIVIDE)
        return x == 0 || y == 1 ? in[0] : NO_TERM;
    /* 0 - a is not -a, which has the other sign where a is 0. */
    if (operation == FRACTAL_OP_SUBTRACT && (x == 0 || y == 0))
        return y == 0 ? in[0] : NO_TERM;
    if (operation == FRACTAL_OP_SUBTRACT)
        return fractal_graph_get_phase(graph, in[1]) < FRACTAL_PHASE_LOOP
                   ? fuse_product(graph, in[0], PLAIN(NEGATE, in[1]))
                   : NO_TERM;

    const FractalTerm simpler = simplify_commuting(graph, operation, in[0], in[1]);
    return simpler != NO_TERM ? simpler : simplify_commuting(graph, operation, in[1], in[0]);
}

FractalPair fractal_graph_add(FractalGraph *graph, FractalOperation operation,
                              const FractalTerm inputs[FRACTAL_MOST_INPUTS])
{
    const FractalTerm simpler = simplify(graph, operation, inputs);

    return simpler != NO_TERM ? (FractalPair){simpler, simpler}
                              : add_plainly(graph, operation, inputs);
}

FractalTerm fractal_graph_add_test(FractalGraph *graph, FractalOperation operation,
                                   const FractalTerm inputs[FRACTAL_MOST_INPUTS])
{
    const FractalTerm test = add_plainly(graph, operation, inputs).re;

    g_array_append_val(graph->tests, test);
    return test;
}

FractalTerm fractal_graph_add_state(FractalGraph *graph, FractalTerm first)
{
    const FractalTerm state = fractal_graph_add_leaf(graph, FRACTAL_OP_STATE, graph->states->len);

    g_array_append_vals(graph->states, (&(FractalState){first, state}), 1);
    return state;
}

void fractal_graph_set_next(FractalGraph *graph, FractalTerm state, FractalTerm next)
{
    g_array_index(graph->states, FractalState, (gsize)fractal_graph_get_node(graph, state)->number)
        .next = next;
}

FractalTerm fractal_graph_get_previous(FractalGraph *graph, FractalTerm state)
{
    return fractal_graph_add_leaf(graph, FRACTAL_OP_PREVIOUS,
                                  fractal_graph_get_node(graph, state)->number);
}
