/* Declares the kernel of resample-tmpl.c, for the table of kernels in detail-tmpl.c. */
#pragma once

#include "sampling/kernels.h"
#include "simd/simd.h"

void ISA(resample)(const FractalFilter *filter, FractalLight *light, const FractalRect *window,
                   const FractalRect *piece, gsize stride, FractalLight *pixels);
