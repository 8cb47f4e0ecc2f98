/* From the settings to the rays' kernels, in a precision that suits the view. */
#pragma once

#include "solid/kernels.h"

typedef struct {
    FractalMarch march;
    const FractalSolidKernels *kernels;
} FractalMarcher;

/* `rows` is the picture's height in pixels. Refuses a view that is too close for doubles. */
gboolean fractal_marcher_init(FractalMarcher *marcher, const FractalSolidSettings *settings,
                              FractalIsa isa, FractalMarchGoal goal, gdouble rows, GError **error);
/* The sampler is valid as long as the marcher is. */
FractalSampler fractal_marcher_get_sampler(const FractalMarcher *marcher);

/* The distance from the eye to the surface along a place's ray, or along the reversed ray; infinity
 * if it misses. */
gdouble fractal_solid_find_distance(const FractalSolidSettings *settings, gdouble u, gdouble v,
                                    gboolean backwards);
