/* From samples to light: the gradient under the lamps, then fog and glow. */
#pragma once

#include "color/colorizer.h"
#include "picture/renderer.h"
#include "solid/kernels.h"

typedef struct {
    const FractalColorKernels *kernels;
    FractalColorizer *colorizer;
    FractalLight key, fill, highlight, background, glow;
    gfloat fog;
} FractalSolidShader;

/* The distribution is that of the view's values. */
void fractal_solid_shader_init(FractalSolidShader *shader, FractalIsa isa,
                               const FractalRequest *request, const FractalDistribution *values);
void fractal_solid_shader_clear(FractalSolidShader *shader);

/* Runs on any thread. Samples without details are those of a depth map. */
void fractal_solid_shader_run(const FractalSolidShader *shader, FractalSamples samples, gsize n,
                              FractalLight *light);
