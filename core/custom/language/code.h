/* A formula in Fractint's language, parsed into steps in postfix order. docs/formulas.md has the
 * rules. */
#pragma once

#include "keys/key.h"

#define FRACTAL_LONGEST_CODE 32768 /* characters, without blanks and comments */
#define FRACTAL_DEEPEST_NESTING 200
#define FRACTAL_MOST_VARIABLES 2000
#define FRACTAL_N_PARAMETERS 5
#define FRACTAL_N_CHOSEN 4

/* X(NAME, name). The last four can be chosen for fn1 to fn4, and may be called too. */
/* clang-format off */
#define FRACTAL_FUNCTIONS(X) \
    X(SIN, sin) X(COS, cos) X(TAN, tan) X(COTAN, cotan) X(SINH, sinh) X(COSH, cosh) \
    X(TANH, tanh) X(COTANH, cotanh) X(COSXX, cosxx) X(ASIN, asin) X(ACOS, acos) X(ATAN, atan) \
    X(ASINH, asinh) X(ACOSH, acosh) X(ATANH, atanh) X(EXP, exp) X(LOG, log) X(SQR, sqr) \
    X(SQRT, sqrt) X(ABS, abs) X(CABS, cabs) X(CONJ, conj) X(REAL, real) X(IMAG, imag) \
    X(FLIP, flip) X(FLOOR, floor) X(CEIL, ceil) X(TRUNC, trunc) X(ROUND, round) X(IDENT, ident) \
    X(RECIP, recip) X(ZERO, zero) X(ONE, one)
/* clang-format on */

#define FRACTAL_FUNCTION_ENUM(NAME, name) FRACTAL_FUNCTION_##NAME,
typedef enum {
    FRACTAL_FUNCTIONS(FRACTAL_FUNCTION_ENUM) FRACTAL_FUNCTION_SRAND,
    FRACTAL_FUNCTION_FN1, /* fn2 to fn4 follow */
} FractalFunction;

/* The variables that every formula has, in this order. A formula's own variables follow. */
typedef enum {
    FRACTAL_VARIABLE_LAST, /* has no name: the value of the latest statement */
    FRACTAL_VARIABLE_COUNT,
    FRACTAL_VARIABLE_SMOOTH, /* count and smooth mean something only to a colouring */
    FRACTAL_VARIABLE_Z,
    FRACTAL_VARIABLE_PIXEL,
    FRACTAL_VARIABLE_LASTSQR,
    FRACTAL_VARIABLE_RAND,
    FRACTAL_VARIABLE_PI,
    FRACTAL_VARIABLE_E,
    FRACTAL_VARIABLE_MAXIT,
    FRACTAL_VARIABLE_ISMAND,
    FRACTAL_VARIABLE_SCRNMAX,
    FRACTAL_VARIABLE_SCRNPIX,
    FRACTAL_VARIABLE_WHITESQ,
    FRACTAL_VARIABLE_CENTER,
    FRACTAL_VARIABLE_MAGXMAG,
    FRACTAL_VARIABLE_ROTSKEW,
    FRACTAL_VARIABLE_P1,
    FRACTAL_N_PREDEFINED = FRACTAL_VARIABLE_P1 + FRACTAL_N_PARAMETERS,
} FractalVariable;

typedef enum {
    /* These push a value. */
    FRACTAL_STEP_NUMBER,
    FRACTAL_STEP_LOAD,
    /* These replace the top value. */
    FRACTAL_STEP_STORE,
    FRACTAL_STEP_CALL,
    FRACTAL_STEP_NEGATE,
    FRACTAL_STEP_NORM,
    /* These replace the top two values by one. */
    FRACTAL_STEP_PAIR,
    FRACTAL_STEP_POWER,
    FRACTAL_STEP_MULTIPLY,
    FRACTAL_STEP_DIVIDE,
    FRACTAL_STEP_ADD,
    FRACTAL_STEP_SUBTRACT,
    FRACTAL_STEP_LESS,
    FRACTAL_STEP_AT_MOST,
    FRACTAL_STEP_GREATER,
    FRACTAL_STEP_AT_LEAST,
    FRACTAL_STEP_EQUAL,
    FRACTAL_STEP_UNEQUAL,
    FRACTAL_STEP_AND,
    FRACTAL_STEP_OR,
    /* A statement ends by popping its value. An "if" tests the value of the statement before it,
     * and "elseif" is an "if" inside an "else". */
    FRACTAL_STEP_END,
    FRACTAL_STEP_IF,
    FRACTAL_STEP_ELSE,
    FRACTAL_STEP_ENDIF,
} FractalStepKind;

typedef struct {
    FractalStepKind kind;
    guint index; /* of a variable or a function */
    gdouble number;
} FractalStep;

/* The parts of code, separated by colons. A formula is "start : loop", and a colouring "start :
 * loop : value"; parts may be left out from the left. */
typedef enum {
    FRACTAL_PART_START,
    FRACTAL_PART_LOOP,
    FRACTAL_PART_VALUE,
    FRACTAL_N_PARTS,
} FractalCodePart;

typedef struct {
    GArray *parts[FRACTAL_N_PARTS]; /* of FractalStep */
    GPtrArray *names;               /* of its variables */
} FractalCode;

/* `last` is the code's last part: LOOP for a formula, VALUE for a colouring. On an error, the span,
 * which may be NULL, locates the mistake. */
FractalCode *fractal_code_parse(const gchar *text, FractalCodePart last, FractalSpan *span,
                                GError **error);
void fractal_code_free(FractalCode *code);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalCode, fractal_code_free)
