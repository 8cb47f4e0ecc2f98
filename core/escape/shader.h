/* From samples to light: the gradient, then the inside, relief, lines and an image trap over it. */
#pragma once

#include "color/colorizer.h"
#include "escape/search.h"

typedef struct {
    const FractalColorKernels *kernels;
    FractalColorizer *colorizer;
    FractalColorizer *interior; /* for an expression of the inside; or NULL */
    FractalColorizer *shades;   /* white to black, by the time taken to reach a root; or NULL */
    gfloat root_shade;
    FractalInsideColoring inside;
    gfloat inside_strength;
    gfloat farthest; /* log2 of the nearest approach to 0 that gets the gradient's end */
    gfloat relief;   /* its strength; 0 if it is off */
    gfloat light[3], halfway[3];
    gfloat line_width; /* in heights of the view; 0 if there are no lines */
    FractalLight line_color;
    gfloat log_power;
    gboolean has_trap;
} FractalShader;

/* Whether the picture's colours depend on the values that a search finds. */
gboolean fractal_escape_needs_values(const FractalEscapeSettings *settings);
FractalRange fractal_escape_get_inside_range(const FractalEscapeSettings *settings,
                                             const FractalFindings *findings);

/* The spacing of the samples is in heights of the view. */
FractalShader *fractal_shader_new(FractalIsa isa, const FractalRequest *request,
                                  const FractalFindings *findings, gdouble spacing);
void fractal_shader_free(gpointer data);

/* Runs on any thread. */
void fractal_shader_run(gconstpointer data, FractalSamples samples, gsize n, FractalLight *light);
