/* From places in a view to counts and values. */
#pragma once

#include "deep/zoom.h"

/* What is to be sampled. */
typedef struct {
    const FractalRecipe *recipe;
    FractalIteration iteration;
    const FractalView *view;
    gdouble spacing; /* the least distance in (u, v) that must be told apart */
    gdouble reach;   /* how far in (u, v) the places are from the view's centre */
} FractalSubject;

typedef struct {
    const FractalKernels *kernels;
    FractalIteration iteration;
    FractalAffine map;
    FractalZoom *zoom; /* NULL while doubles will do */
} FractalSampler;

FractalSampler *fractal_sampler_new(const FractalJob *job, const FractalSubject *subject,
                                    GError **error);
void fractal_sampler_free(FractalSampler *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSampler, fractal_sampler_free)

/* A worker's room for sampling. */
typedef struct {
    gdouble u[FRACTAL_BATCH_ROOM], v[FRACTAL_BATCH_ROOM];
    FractalBatch batch;
} FractalSampling;

/* Fills the batch's counts and values for the first n places. Runs on any thread. */
void fractal_sampler_run(const FractalSampler *sampler, FractalSampling *sampling, gsize n,
                         GCancellable *cancellable);

/* Places in rows: (u + column * step_u, v + row * step_v). */
typedef struct {
    gdouble u, v, step_u, step_v;
    gsize columns, rows;
} FractalLattice;

/* The centres of a rectangle of pixels, each scale times as wide as those of a picture of that size. */
FractalLattice fractal_lattice_of_pixels(const FractalRect *rect, gint scale, gint width, gint height);

/* Samples a lattice of any size. Either array may be NULL. Runs on any thread. */
void fractal_sampler_run_lattice(const FractalSampler *sampler, FractalSampling *sampling,
                                 const FractalLattice *lattice, guint32 *counts, gdouble *values,
                                 GCancellable *cancellable);
