/* The language's arithmetic and functions, as nodes of a graph. A part that is known to be 0 costs
 * nothing, and a product is fused with the sum that follows it. */
#pragma once

#include "custom/compiler/graph.h"
#include "custom/language/code.h"

FractalPair fractal_complex_new(FractalGraph *graph, gdouble re, gdouble im);
FractalPair fractal_complex_from_real(FractalGraph *graph, FractalTerm re);
FractalPair fractal_complex_negate(FractalGraph *graph, FractalPair a);
FractalPair fractal_complex_add(FractalGraph *graph, FractalPair a, FractalPair b);
FractalPair fractal_complex_subtract(FractalGraph *graph, FractalPair a, FractalPair b);
FractalPair fractal_complex_multiply(FractalGraph *graph, FractalPair a, FractalPair b);
FractalPair fractal_complex_scale(FractalGraph *graph, FractalPair a, FractalTerm factor);
/* Adds b to the graph's divisors. */
FractalPair fractal_complex_divide(FractalGraph *graph, FractalPair a, FractalPair b);
FractalPair fractal_complex_select(FractalGraph *graph, FractalTerm condition, FractalPair a,
                                   FractalPair b);

/* In functions.c. fractal_complex_call() takes any function of FRACTAL_FUNCTIONS. */
FractalPair fractal_complex_power(FractalGraph *graph, FractalPair a, FractalPair b);
FractalPair fractal_complex_call(FractalGraph *graph, FractalFunction function, FractalPair z);
