#pragma once

#include "base/pixels.h"
#include "simd/isa.h"

typedef struct {
    /* From light to something near what the eye sees. */
    void (*perceive)(const FractalLight *light, gsize n, FractalLight *shown);
    /* How far each of n such pixels is from what its neighbours predict. Rows are stride apart. */
    void (*measure_detail)(const FractalLight *shown, gsize stride, gsize n, gfloat *detail);
} FractalSamplingKernels;

FRACTAL_DECLARE_KERNELS(FractalSamplingKernels, fractal_sampling_kernels)
