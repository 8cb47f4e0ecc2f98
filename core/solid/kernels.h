/* Marches rays to a solid, and finds how light falls where they hit. */
#pragma once

#include "sampling/sampler.h"
#include "solid/camera.h"
#include "solid/shape.h"

/* What a sample's value is, and how much more is found. */
typedef enum {
    FRACTAL_MARCH_DISTANCE, /* the distance from the eye */
    FRACTAL_MARCH_COLOR,    /* the orbit's least radius */
    FRACTAL_MARCH_LIGHT,    /* the least radius, with a FractalSurface as details */
} FractalMarchGoal;

/* All that the rays of a picture share. */
typedef struct {
    FractalShape shape;
    FractalCamera camera;
    FractalMarchGoal goal;
    gdouble rows;      /* places are in pixels of a picture this high */
    gdouble tolerance; /* a ray hits where the estimate is below this share of its length */
    gdouble near;      /* where rays begin: 0, unless the eye is inside */
    gdouble focus;     /* the distance to the target */
    gdouble light[3], fill[3];
    gdouble shadows, softness, occlusion;
    gboolean has_glow;
} FractalMarch;

/* What a ray found. The key, fill and highlight shares are from 0 to 1. */
typedef struct {
    gfloat u, v;  /* its place, in heights of the view */
    gfloat depth; /* the hit's distance over the focus distance; infinite for a miss */
    gfloat key, fill, highlight;
    gfloat glow; /* only for a miss */
} FractalSurface;

/* How many per-ray arrays the kernel has room for, in either precision. */
#define FRACTAL_MARCH_LISTS 14

typedef struct {
    _Alignas(64) gdouble lists[FRACTAL_MARCH_LISTS][FRACTAL_BATCH_CAPACITY + 64];
    gdouble values[FRACTAL_BATCH_CAPACITY]; /* NAN for a miss */
    FractalSurface surfaces[FRACTAL_BATCH];
} FractalMarchScratch;

typedef struct {
    /* Fills in values and surfaces. A ray's results do not depend on the others in the batch. */
    void (*march)(const FractalMarch *march, const FractalPlaces *places,
                  FractalMarchScratch *scratch, GCancellable *cancellable);
    /* The distance estimate at a point; 0 inside. */
    gdouble (*estimate)(const FractalShape *shape, const gdouble point[3]);
} FractalSolidKernels;

FRACTAL_DECLARE_KERNELS(FractalSolidKernels, fractal_float_kernels)
FRACTAL_DECLARE_KERNELS(FractalSolidKernels, fractal_double_kernels)
