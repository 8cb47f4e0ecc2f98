/* The vector kernels of density pictures, and the data that they work on. */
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
    gdouble reach; /* the square of a distance from the center that is out of view */
    FractalMirroring mirroring;
    guint images;           /* that a kaleidoscope makes of a point in its first wedge; or 0 */
    FractalMirror edges[2]; /* of that wedge */
    FractalWarp warp;
    /* If not 0, each hit's point also encodes its step: step_mark times (2n for z_n, plus 1 for a
     * conjugate) is added to it. */
    gdouble step_mark;
    /* For each hit, the pixel (y * width + x) and the point of the batch whose orbit it is. */
    void (*deposit)(gpointer data, const gdouble *pixels, const gdouble *points, gsize n);
    gpointer data;
} FractalPlot;

/* Not negative where a point is on the kept side of that edge of the wedge. It takes numbers or
 * vectors. */
#define FRACTAL_SIDE_OF(plot, edge, re, im)                                                        \
    (((re) - (plot)->center_re) * (plot)->edges[edge].normal[0] +                                  \
     ((im) - (plot)->center_im) * (plot)->edges[edge].normal[1])

/* Shots: pieces of orbits to follow with their derivatives, sorted by their steps. Each z takes
 * its steps, and slopes gets the Jacobian of the result by the z that it started as. */
typedef struct {
    gdouble c[2][FRACTAL_BATCH_CAPACITY], z[2][FRACTAL_BATCH_CAPACITY];
    gdouble moves_c[FRACTAL_BATCH_CAPACITY]; /* 1 if c moves with that z; else 0 */
    guint32 steps[FRACTAL_BATCH_CAPACITY];
    gdouble slopes[FRACTAL_BATCH][2][2];
    gsize size;
} FractalShots;

typedef struct {
    /* Plots z2 to z_length of each point in the batch. */
    void (*plot)(const FractalIteration *iteration, FractalBatch *batch, const FractalPlot *plot,
                 GCancellable *cancellable);
    /* Plots each z, without its conjugate. */
    void (*plot_shots)(const FractalShots *shots, const FractalPlot *plot);
    void (*shoot)(const FractalIteration *iteration, FractalShots *shots,
                  GCancellable *cancellable);
    /* Finds the first z on the orbit of c from which the remaining steps up to z_n magnify by less
     * than 2^bits. Returns the number of those steps. */
    guint32 (*find_start)(const FractalIteration *iteration, const gdouble *c, guint32 n,
                          gdouble bits, gdouble *z);
    /* Goes on with the orbits in the batch's running lanes, and counts their steps. */
    void (*count_on)(const FractalIteration *iteration, FractalBatch *batch,
                     GCancellable *cancellable);
} FractalDensityKernels;

FRACTAL_DECLARE_KERNELS(FractalDensityKernels, fractal_density_kernels)
