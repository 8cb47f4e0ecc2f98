/* From samples to light: the gradient, then the inside, relief and lines over it. */
#pragma once

#include "escape/sampler.h"

typedef struct {
    const FractalKernels *kernels;
    FractalColorizer *colorizer;
    FractalInsideColoring inside;
    gfloat inside_strength;
    gfloat farthest; /* log2 of the nearest approach to 0 that gets the gradient's end */
    gfloat relief;   /* its strength; 0 if it is off */
    gfloat light[3], halfway[3];
    gfloat line_width; /* in heights of the view; 0 if there are no lines */
    FractalLight line_color;
    gfloat log_power;
} FractalShader;

/* The spreads are those of the values outside, and inside. The spacing of the samples is in heights
 * of the view. */
FractalShader *fractal_shader_new(const FractalKernels *kernels, const FractalPicture *picture,
                                  const FractalDistribution spreads[2], gdouble spacing);
void fractal_shader_free(FractalShader *shader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalShader, fractal_shader_free)

/* Runs on any thread. */
void fractal_shader_run(const FractalShader *shader, FractalSamples samples, gsize n,
                        FractalLight *light);
