/* The weighted count of the orbit points in each pixel, built up round by round. */
#pragma once

#include "density/noise.h"
#include "picture/renderer.h"

typedef struct FractalHistogram FractalHistogram;

/* A hurried one spends less on learning where to draw, so that its first round comes sooner. */
FractalHistogram *fractal_histogram_new(const FractalJob *job, const FractalRequest *request,
                                        gboolean hurried, GError **error);
void fractal_histogram_free(FractalHistogram *histogram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalHistogram, fractal_histogram_free)

/* Draws another block of orbits. After a failure, a hurried one can go on from where it was. */
gboolean fractal_histogram_advance(FractalHistogram *histogram, const FractalJob *job,
                                   GError **error);
/* How much is done. With automatic samples that is a guess, until it is 1. */
gdouble fractal_histogram_get_fraction(const FractalHistogram *histogram);
const FractalNoise *fractal_histogram_get_noise(const FractalHistogram *histogram);

guint fractal_histogram_get_channels(const FractalHistogram *histogram);

/* The densities of part of a row, with channels side by side. Runs on any thread. */
void fractal_histogram_read(const FractalHistogram *histogram, gint x, gint y, gint n,
                            gfloat *densities);
