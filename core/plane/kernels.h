/* The table of vector functions, filled once for each instruction set. Any thread may call them. */
#pragma once

#include "color/colorizer.h"
#include "escape/deep/reference.h"
#include "plane/iteration.h"

/* The most points in one call: half of a tile with its border. */
#define FRACTAL_BATCH 8464
/* Kernels read and write whole vectors, so every array has this many spare elements. */
#define FRACTAL_SLACK 56
#define FRACTAL_BATCH_CAPACITY (FRACTAL_BATCH + FRACTAL_SLACK)

/* Orbits in progress, one in each column. */
typedef struct {
    gdouble z_re[FRACTAL_BATCH_CAPACITY], z_im[FRACTAL_BATCH_CAPACITY];
    gdouble t_re[FRACTAL_BATCH_CAPACITY], t_im[FRACTAL_BATCH_CAPACITY];
    gdouble index[FRACTAL_BATCH_CAPACITY]; /* which point of the batch this is */
    gdouble note[FRACTAL_BATCH_CAPACITY];
} FractalLanes;

/* An orbit that waits to start again as an offset from the orbit of 0. */
typedef struct {
    gdouble re, im; /* times 2^exponent */
    gdouble growth;
    gint64 exponent;
    guint32 n, index;
    gint64 rank;
    guint32 at; /* the waypoint where a deferred orbit goes on */
} FractalParked;

/* Points to iterate, what became of them, and room for the work. */
typedef struct {
    gdouble re[FRACTAL_BATCH_CAPACITY], im[FRACTAL_BATCH_CAPACITY];
    gdouble values[FRACTAL_BATCH_CAPACITY]; /* NAN inside */
    FractalLanes running, escaped;
    guint32 counts[FRACTAL_BATCH_CAPACITY];
    gsize size;
    /* What the last call cost, in plain steps of one orbit. It is counted, not timed. */
    gdouble work;
    /* Only for perturbation. Growth is log2 of each running orbit's derivative. */
    gdouble growth[FRACTAL_BATCH_CAPACITY];
    FractalParked parked[2][FRACTAL_BATCH];
    FractalParked deferred[FRACTAL_BATCH]; /* a stack of the smaller halves of split cohorts */
    /* Only under a watch: the notes of the running orbits, and those of each point while parked. */
    gdouble notes[FRACTAL_ACCUMULATOR_SIZE][FRACTAL_BATCH_CAPACITY];
    gdouble parked_notes[FRACTAL_BATCH][FRACTAL_ACCUMULATOR_SIZE];
} FractalBatch;

typedef enum {
    FRACTAL_MIRROR_NONE,
    FRACTAL_MIRROR_BOTH, /* each point is plotted, and so is its conjugate */
    FRACTAL_MIRROR_FOLD, /* only the one with Im z >= 0, since the picture is symmetric */
} FractalMirroring;

/* Where the points of orbits go. */
typedef struct {
    gdouble center_re, center_im;
    gdouble matrix[2][2]; /* from the plane to pixels */
    gdouble width, height;
    FractalMirroring mirroring;
    /* For each hit, the pixel (y * width + x) and the point of the batch whose orbit it is. */
    void (*deposit)(gpointer data, const gdouble *pixels, const gdouble *points, gsize n);
    gpointer data;
} FractalPlot;

typedef struct {
    const gchar *name;
    /* Fills in counts and values; they mean nothing if it was cancelled. Where values are smooth,
     * a count may be low by as much as a run of steps. */
    void (*escape)(const FractalIteration *iteration, FractalBatch *batch,
                   GCancellable *cancellable);
    /* Replaces the value of each point whose count is not 0 by that of the iteration's watch. */
    void (*observe)(const FractalIteration *iteration, FractalBatch *batch,
                    GCancellable *cancellable);
    /* Does the work of both of those, for points that are offsets from a reference. */
    void (*perturb)(const FractalIteration *iteration, const FractalPerturbation *perturbation,
                    FractalBatch *batch, GCancellable *cancellable);
    /* Plots z2 to z_count of each point in the batch. */
    void (*plot)(const FractalIteration *iteration, FractalBatch *batch, const FractalPlot *plot,
                 GCancellable *cancellable);
    /* From values to light. */
    void (*colorize)(const FractalColorizer *colorizer, const gdouble *values, gsize n,
                     FractalLight *light);
    /* Given the place of the first pixel in its picture, it dithers 8-bit samples. */
    void (*encode)(const FractalLight *light, gsize n, FractalPixelFormat format,
                   const FractalRect *dither, gpointer pixels);
    /* How far each of n pixels is from what its neighbours predict. Its rows are stride apart. */
    void (*measure_detail)(const FractalLight *shown, gsize stride, gsize n, gfloat *detail);
    /* From light to something near what the eye sees, for measure_detail. */
    void (*perceive)(const FractalLight *light, gsize n, FractalLight *shown);
} FractalKernels;

/* The kernels of that name, or the best ones for NULL; NULL if this machine cannot run them. */
const FractalKernels *fractal_kernels_find(const gchar *name);
