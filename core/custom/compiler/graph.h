/* A formula as a graph of operations on real numbers, with no branches and no variables.
 *
 * Equal nodes are one node, and a node whose inputs are constants becomes a constant. A node's
 * inputs come before it. A state is a value that one pass of the loop carries to the next. */
#pragma once

#include "custom/machine/program.h"

/* One output of a node: FRACTAL_MOST_OUTPUTS times the node's index, plus that of the output. */
typedef guint32 FractalTerm;

/* A complex number, or the first two outputs of a node. */
typedef struct {
    FractalTerm re, im;
} FractalPair;

/* When a value is known. */
typedef enum {
    FRACTAL_PHASE_CONSTANT,
    FRACTAL_PHASE_START,
    FRACTAL_PHASE_LOOP,
} FractalPhase;

typedef struct {
    /* The first three fields identify the node, and are its hash key. */
    gdouble number; /* a constant's value, or the index of an input or a state */
    FractalOperation operation;
    FractalTerm inputs[FRACTAL_MOST_INPUTS];

    guint32 index;
    FractalPhase phase;
    /* For large states, the value grows as this power of them. NAN if it outgrows any power. */
    gfloat degree;
} FractalNode;

typedef struct {
    FractalTerm first, next; /* its values before the loop, and after a pass */
} FractalState;

typedef struct {
    const FractalMachineKernels *kernels; /* they fold the constants */
    GPtrArray *nodes;
    GHashTable *known;
    GArray *states;
    GArray *tests;    /* of FractalTerm: the nodes that end orbits */
    GArray *divisors; /* of FractalPair: divisors whose tests for zero are not made yet */
} FractalGraph;

FractalGraph *fractal_graph_new(FractalIsa isa);
void fractal_graph_free(FractalGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalGraph, fractal_graph_free)

static inline FractalNode *fractal_graph_get_node(const FractalGraph *graph, FractalTerm term)
{
    return g_ptr_array_index(graph->nodes, term / FRACTAL_MOST_OUTPUTS);
}

static inline FractalPhase fractal_graph_get_phase(const FractalGraph *graph, FractalTerm term)
{
    return fractal_graph_get_node(graph, term)->phase;
}

/* The node whose first two outputs are z; or NULL. */
static inline const FractalNode *fractal_graph_get_maker(const FractalGraph *graph, FractalPair z)
{
    return z.re % FRACTAL_MOST_OUTPUTS == 0 && z.im == z.re + 1
               ? fractal_graph_get_node(graph, z.re)
               : NULL;
}

/* The term's value; NAN unless it is a constant. */
gdouble fractal_graph_get_constant(const FractalGraph *graph, FractalTerm term);

FractalTerm fractal_graph_add_leaf(FractalGraph *graph, FractalOperation operation, gdouble number);
/* The result may be a simpler node that has the same value. Zero times anything is zero. */
FractalPair fractal_graph_add(FractalGraph *graph, FractalOperation operation,
                              const FractalTerm inputs[FRACTAL_MOST_INPUTS]);
/* Returns the node's output, if it has one. */
FractalTerm fractal_graph_add_test(FractalGraph *graph, FractalOperation operation,
                                   const FractalTerm inputs[FRACTAL_MOST_INPUTS]);

/* Adds a state, and returns the term for its value at the start of a pass. The state keeps its
 * first value unless fractal_graph_set_next() is called. */
FractalTerm fractal_graph_add_state(FractalGraph *graph, FractalTerm first);
void fractal_graph_set_next(FractalGraph *graph, FractalTerm state, FractalTerm next);
/* For the finish: the state as it was before the last pass. */
FractalTerm fractal_graph_get_previous(FractalGraph *graph, FractalTerm state);

/* Short forms, for code that has a variable called "graph". */
#define CONSTANT(number) fractal_graph_add_leaf(graph, FRACTAL_OP_CONSTANT, number)
#define INPUT(NAME) fractal_graph_add_leaf(graph, FRACTAL_OP_INPUT, FRACTAL_INPUT_##NAME)
#define TERMS(...) ((const FractalTerm[FRACTAL_MOST_INPUTS]){__VA_ARGS__})
#define PAIR(NAME, ...) fractal_graph_add(graph, FRACTAL_OP_##NAME, TERMS(__VA_ARGS__))
#define TERM(NAME, ...) (PAIR(NAME, __VA_ARGS__).re)
#define TEST(NAME, ...) fractal_graph_add_test(graph, FRACTAL_OP_##NAME, TERMS(__VA_ARGS__))
