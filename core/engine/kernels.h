/* The engine's kernel, which encodes linear light in a pixel format. */
#pragma once

#include "base/pixels.h"
#include "simd/isa.h"

typedef struct {
    /* `dither` is the position of the first pixel in its picture, to dither 8-bit samples; or
     * NULL. */
    void (*encode)(const FractalLight *light, gsize n, FractalPixelFormat format,
                   const FractalRect *dither, gpointer pixels);
} FractalEngineKernels;

FRACTAL_DECLARE_KERNELS(FractalEngineKernels, fractal_engine_kernels)
