/* From places in a view to the numbers that colour them. */
#pragma once

#include "escape/deep/zoom.h"
#include "escape/kernels.h"
#include "escape/settings.h"
#include "sampling/sampler.h"

/* Distances and line widths are in thousandths of the picture's height. */
#define FRACTAL_DISTANCE_UNITS 1000.0f

/* A sample's details, if its colouring needs any. An image trap's colour follows them. */
typedef struct {
    union {
        struct {
            gfloat x, y;
        } slope;       /* outside: the smooth value's gradient, per height of the view */
        gfloat inside; /* the period, log2 of the orbit's nearest approach to 0, or an expression */
    };
    gfloat root; /* the root's place in the gradient; NAN if the orbit reached none */
} FractalDetail;

/* What is to be sampled. */
typedef struct {
    const FractalPlaneSettings *plane;
    const FractalShading *shading; /* with NULL, values are counts */
    guint32 limit;
    const FractalView *view;
    gdouble spacing; /* the least distance in (u, v) that must be told apart; may be infinite */
    gdouble reach;   /* half of the view's height, in (u, v) */
    gdouble aspect;  /* the picture's width over its height; 0 if there is no picture */
    /* NULL if no image trap is to be drawn. With one, (u, v) must be in pixels. */
    const FractalImageSettings *image;
} FractalSubject;

typedef struct FractalPrepared FractalPrepared;

typedef struct {
    FractalIsa isa;
    FractalIteration iteration;
    FractalStatistic statistic; /* of the outside */
    FractalAffine map;
    FractalWarp warp;
    FractalZoom *zoom; /* NULL while doubles will do */
    const FractalIterator *iterator;
    FractalPrepared *prepared; /* this and the iterator are NULL for a built-in formula */
    FractalColoring coloring;
    FractalInsideColoring inside;
    gboolean has_slopes;
    gdouble slope_step, rows;
    FractalImageTrap trap; /* its image may be NULL */
} FractalEscapeSampler;

/* The subject's settings must outlive the sampler. */
FractalEscapeSampler *fractal_escape_sampler_new(const FractalJob *job,
                                                 const FractalSubject *subject, GError **error);
void fractal_escape_sampler_free(FractalEscapeSampler *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalEscapeSampler, fractal_escape_sampler_free)

/* A worker's memory. After sampling, `batch` holds the counts. */
typedef struct {
    FractalBatch batch;
    gdouble derived[FRACTAL_BATCH_CAPACITY]; /* values other than batch.values, such as distances */
    FractalDetail details[FRACTAL_BATCH];
    gdouble beside[2][FRACTAL_BATCH]; /* smooth values a little to the right, and above */
    FractalBatch inside;              /* the points that did not escape */
    gdouble inside_values[FRACTAL_BATCH_CAPACITY];
    FractalLight colors[FRACTAL_BATCH]; /* of an image trap */
    gfloat packed[FRACTAL_BATCH][(sizeof(FractalDetail) + sizeof(FractalLight)) / sizeof(gfloat)];
    FractalDeepScratch deep;
} FractalEscapeScratch;

/* The result is valid as long as the escape sampler is. */
FractalSampler fractal_escape_sampler_get_interface(const FractalEscapeSampler *sampler);
