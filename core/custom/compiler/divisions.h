/* A division by zero ends an orbit. */
#pragma once

#include "custom/compiler/scope.h"

/* Adds a test for each of a scope's divisions that needs one. An orbit goes on only while all of
 * the conditions hold. */
void fractal_divisions_test(FractalGraph *graph, const GArray *divisions,
                            const FractalTerm *conditions, guint n_conditions);
