/* The kernel that is in a file of its own. */
#pragma once

#include "sampling/kernels.h"
#include "simd/simd.h"

void ISA(resample)(const FractalFilter *filter, FractalLight *light, const FractalRect *window,
                   const FractalRect *piece, gsize stride, FractalLight *pixels);
