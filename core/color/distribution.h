/* The values seen in a view, which an automatic range is fitted to. */
#pragma once

#include "keys/key.h"

typedef struct {
    gdouble *values; /* in rising order */
    gsize size;
} FractalDistribution;

/* Copies and sorts the finite values. */
FractalDistribution fractal_distribution_new(const gdouble *values, gsize n);
void fractal_distribution_clear(FractalDistribution *distribution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalDistribution, fractal_distribution_clear)

/* The range that range=auto stands for. */
FractalRange fractal_distribution_fit(const FractalDistribution *distribution);
