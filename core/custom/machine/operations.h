/* What one instruction can do, to every lane of its registers. Registers hold real numbers; a
 * complex number takes two, its real part first. */
#pragma once

#include <glib.h>

#define FRACTAL_MOST_INPUTS 6
#define FRACTAL_MOST_OUTPUTS 4
/* Past this norm, adding c no longer shows in a smooth value. */
#define FRACTAL_SMOOTH_NORM 1e12

/* X(NAME, function in operations-tmpl.c, inputs, outputs, cost in cycles for a vector of four) */
#define FRACTAL_PURE_OPERATIONS(X)                                                                 \
    X(COPY, copy, 1, 1, 1)                                                                         \
    X(NEGATE, negate, 1, 1, 1)                                                                     \
    X(ABS, absolute, 1, 1, 1)                                                                      \
    X(FLOOR, round_down, 1, 1, 2)                                                                  \
    X(ADD, add, 2, 1, 1)                                                                           \
    X(SUBTRACT, subtract, 2, 1, 1)                                                                 \
    X(MULTIPLY, multiply, 2, 1, 1)                                                                 \
    X(MULTIPLY_ADD, multiply_add, 3, 1, 2)                                                         \
    X(DIVIDE, divide, 2, 1, 5)                                                                     \
    X(MIN, least, 2, 1, 1)                                                                         \
    X(MAX, greatest, 2, 1, 1)                                                                      \
    X(LESS, less, 2, 1, 1)                                                                         \
    X(AT_MOST, at_most, 2, 1, 1)                                                                   \
    X(EQUAL, equal, 2, 1, 1)                                                                       \
    X(UNEQUAL, unequal, 2, 1, 1)                                                                   \
    X(AND, both, 2, 1, 1)                                                                          \
    X(OR, either, 2, 1, 1)                                                                         \
    X(SELECT, choose, 3, 1, 2)                                                                     \
    X(SQRT, root, 1, 1, 9)                                                                         \
    X(EXP, exponential, 1, 1, 20)                                                                  \
    X(LOG, logarithm, 1, 1, 25)                                                                    \
    X(ROUGH_LOG2, rough_log2, 1, 1, 10)                                                            \
    X(SIN_COS, sin_cos, 1, 2, 30)                                                                  \
    X(SINH_COSH, sinh_cosh, 1, 2, 30)                                                              \
    X(NORM, norm_of, 2, 1, 1)                                                                      \
    X(ARG, argument, 2, 1, 45)                                                                     \
    X(C_ADD, c_add, 4, 2, 2)                                                                       \
    X(C_SUBTRACT, c_subtract, 4, 2, 2)                                                             \
    X(C_SCALE, c_scale, 3, 2, 2)                                                                   \
    X(C_SCALE_ADD, c_scale_add, 5, 2, 3)                                                           \
    X(C_SQUARE, c_square, 2, 2, 2)                                                                 \
    X(C_SQUARE_ADD, c_square_add, 4, 2, 2)                                                         \
    X(C_MULTIPLY, c_multiply, 4, 2, 2)                                                             \
    X(C_MULTIPLY_ADD, c_multiply_add, 6, 2, 3)                                                     \
    X(C_DIVIDE, c_divide, 5, 2, 5)                                                                 \
    X(C_SQRT, c_sqrt, 2, 2, 25)                                                                    \
    X(RANDOM, scramble, 2, 2, 30)

/* These operations read the program's statistic or its image trap. */
#define FRACTAL_STATISTIC_OPERATIONS(X)                                                            \
    X(FADE, fade, 3, 1, 15)                                                                        \
    X(LOOK, look, 4, 4, 6)

/* These end the orbits of the lanes for which they are false. */
#define FRACTAL_TEST_OPERATIONS(X)                                                                 \
    X(WHILE_TRUE, while_true, 1, 0, 1)                                                             \
    X(WHILE_LESS, while_less, 2, 0, 1)                                                             \
    X(WHILE_AT_MOST, while_at_most, 2, 0, 1)                                                       \
    X(WHILE_NORM_BELOW, while_norm_below, 3, 0, 2)                                                 \
    X(WHILE_NORM_ABOVE, while_norm_above, 3, 0, 2)                                                 \
    X(WHILE_GAP_ABOVE, while_gap_above, 5, 0, 3)                                                   \
    X(WHILE_NOT_FAR, while_not_far, 4, 1, 3)                                                       \
    X(SQUARE_ADD_WHILE_NORM_BELOW, square_add_while_norm_below, 5, 2, 3)                           \
    X(SQUARE_ADD_WHILE_NOT_FAR, square_add_while_not_far, 6, 3, 4)                                 \
    X(WHILE_DIVISIBLE, while_divisible, 3, 0, 2)

#define FRACTAL_OPERATIONS(X)                                                                      \
    FRACTAL_PURE_OPERATIONS(X) FRACTAL_STATISTIC_OPERATIONS(X) FRACTAL_TEST_OPERATIONS(X)

#define FRACTAL_OPERATION_ENUM(NAME, function, inputs, outputs, cost) FRACTAL_OP_##NAME,
typedef enum {
    FRACTAL_OPERATIONS(FRACTAL_OPERATION_ENUM)
    /* The leaves of a graph, which no instruction computes. */
    FRACTAL_OP_CONSTANT,
    FRACTAL_OP_INPUT,
    FRACTAL_OP_STATE,
    FRACTAL_OP_PREVIOUS, /* a state as it was one pass earlier */
} FractalOperation;

typedef struct {
    guint inputs, outputs, cost;
} FractalSignature;

#define FRACTAL_SIGNATURE(NAME, function, inputs, outputs, cost) {inputs, outputs, cost},
static inline FractalSignature fractal_operation_get_signature(FractalOperation operation)
{
    static const FractalSignature signatures[] = {FRACTAL_OPERATIONS(FRACTAL_SIGNATURE)};

    return operation < FRACTAL_OP_CONSTANT ? signatures[operation] : (FractalSignature){0, 1, 0};
}

typedef struct {
    FractalOperation operation;
    guint32 inputs[FRACTAL_MOST_INPUTS], outputs[FRACTAL_MOST_OUTPUTS]; /* registers */
} FractalInstruction;
