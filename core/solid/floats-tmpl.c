/* The kernels in floats. */
#include "solid/surface.h"

const FractalSolidKernels ISA(float_kernels) = {march_batch, estimate_point};
