/* Runs parsed code on terms instead of numbers, which builds its graph. Both sides of an "if" are
 * run, and each variable then becomes a choice between the two. */
#pragma once

#include "custom/compiler/complex.h"

typedef struct FractalScope FractalScope;

/* A formula or a colouring. Each array has a term for every variable. */
struct FractalScope {
    FractalPair *first;  /* after the start */
    FractalPair *before; /* before a pass; in the finish, after the last pass */
    FractalPair *after;  /* after a pass */
    const FractalCode *code;
    GArray *divisions;
};

/* A division, and whether its statement is run. */
typedef struct {
    FractalPair divisor;
    FractalTerm is_run;
} FractalDivision;

/* What code is run with. */
typedef struct {
    FractalGraph *graph;
    const FractalFunction *chosen; /* for fn1 to fn4 */
    FractalPair predefined[FRACTAL_N_PREDEFINED];
    /* For a colouring, its formula; otherwise NULL. The colouring can read the formula's variables,
     * except for those that the colouring's own start sets. It cannot change them. */
    const FractalScope *host;
} FractalContext;

/* Runs the start and the loop. The code must outlive the scope. */
FractalScope *fractal_scope_new(const FractalContext *context, const FractalCode *code);
void fractal_scope_free(FractalScope *scope);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalScope, fractal_scope_free)

/* Runs a colouring's last part, and returns the real part of its value. */
FractalTerm fractal_scope_finish(const FractalContext *context, const FractalScope *scope,
                                 FractalTerm count, FractalTerm smooth);
