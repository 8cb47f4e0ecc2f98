/* From the settings to the rays' kernels, in a precision that suits the view. */
#pragma once

#include "solid/kernels.h"

typedef struct {
    FractalMarch march;
    const FractalSolidKernels *kernels;
} FractalMarcher;

/* For a picture so many pixels high. Refuses a view that is too close for doubles. */
gboolean fractal_marcher_init(FractalMarcher *marcher, const FractalSolidSettings *settings,
                              FractalIsa isa, FractalMarchGoal goal, gdouble rows, GError **error);
/* It lasts as long as the marcher does. */
FractalSampler fractal_marcher_get_sampler(const FractalMarcher *marcher);

/* How far the surface is along the ray of a place, or the other way; infinity if there is none. */
gdouble fractal_solid_find_distance(const FractalSolidSettings *settings, gdouble u, gdouble v,
                                    gboolean backwards);
