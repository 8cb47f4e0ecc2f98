/* The kernels in doubles. */
#define FRACTAL_REAL_DOUBLE

#include "solid/surface.h"

const FractalSolidKernels ISA(double_kernels) = {march_batch, estimate_point};
