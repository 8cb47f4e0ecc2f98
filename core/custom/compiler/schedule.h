/* From a graph to instructions: drops what nothing needs, and gives out the registers. */
#pragma once

#include "custom/compiler/graph.h"

#define FRACTAL_NO_RESULT G_MAXUINT32

/* The results are terms for the finish, or FRACTAL_NO_RESULT. */
FractalProgram *fractal_schedule(const FractalGraph *graph,
                                 const FractalTerm results[FRACTAL_N_RESULTS]);
