#pragma once

#include "plane/kernels.h"
#include "plane/warp.h"

typedef enum {
    FRACTAL_MIRROR_NONE,
    FRACTAL_MIRROR_BOTH, /* each point is plotted, and so is its conjugate */
    FRACTAL_MIRROR_FOLD, /* only the one with Im z >= 0, since the picture is symmetric */
} FractalMirroring;

/* A kaleidoscope's mirror, in the plane. A point p, from the view's centre, is on the side that is
 * kept if normal . p >= 0, and its image is p - (normal . p) * across. */
typedef struct {
    gdouble normal[2], across[2];
} FractalMirror;

/* Where the points of orbits go. */
typedef struct {
    gdouble center_re, center_im;
    gdouble matrix[2][2]; /* from the plane to pixels */
    gdouble width, height;
    FractalMirroring mirroring;
    guint images;           /* that a kaleidoscope makes of a point in its first wedge; or 0 */
    FractalMirror edges[2]; /* of that wedge */
    FractalWarp warp;
    /* For each hit, the pixel (y * width + x) and the point of the batch whose orbit it is. */
    void (*deposit)(gpointer data, const gdouble *pixels, const gdouble *points, gsize n);
    gpointer data;
} FractalPlot;

typedef struct {
    /* Plots z2 to z_length of each point in the batch. */
    void (*plot)(const FractalIteration *iteration, FractalBatch *batch, const FractalPlot *plot,
                 GCancellable *cancellable);
} FractalDensityKernels;

FRACTAL_DECLARE_KERNELS(FractalDensityKernels, fractal_density_kernels)
