#pragma once

#include "base/pixels.h"
#include "simd/isa.h"

typedef struct {
    /* Given the place of the first pixel in its picture, it dithers 8-bit samples. */
    void (*encode)(const FractalLight *light, gsize n, FractalPixelFormat format,
                   const FractalRect *dither, gpointer pixels);
} FractalEngineKernels;

FRACTAL_DECLARE_KERNELS(FractalEngineKernels, fractal_engine_kernels)
