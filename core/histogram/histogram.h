/* The weighted count of hits in each pixel, for pictures that are drawn by scattering points.
 *
 * Counts are whole numbers, so their sums do not depend on the order: any number of threads, and
 * any number of parts, give the same bytes. Samples are drawn in rounds of equal worth. */
#pragma once

#include "histogram/counters.h"
#include "histogram/noise.h"

#define FRACTAL_MAX_CHANNELS 3

/* A picture that is symmetric about a middle line needs only the hits on one side of it. Each pixel
 * is then read together with its mirror image. */
typedef enum {
    FRACTAL_FOLD_NONE,
    FRACTAL_FOLD_ROWS,
    FRACTAL_FOLD_COLUMNS,
} FractalFold;

typedef struct {
    gint width, height;
    guint channels;
    /* There are as many planes of counts as channels. Each channel is the sum of the planes whose
     * bits are set here, so a hit that belongs to several channels can take one addition. */
    guint planes[FRACTAL_MAX_CHANNELS];
    FractalFold fold;
    gdouble resolution; /* pixels in a unit of area, which white points are given for */
} FractalHistogramShape;

typedef struct {
    FractalHistogramShape shape;
    gsize area;
    /* 1, or 2 if each hit goes to one of two halves at random. Their difference then shows the
     * noise at each place. */
    guint halves;
    FractalCounters *counts; /* half by half, and plane by plane in each */
    guint64 rounds;          /* that have been drawn */
    gdouble unit;            /* the density that a count of 1 in each round stands for */
    FractalNoise *noise;
} FractalHistogram;

/* Fails if the counts could not fit in memory. It has none until they are allocated. */
FractalHistogram *fractal_histogram_new(const FractalHistogramShape *shape, GError **error);
/* Makes the counts, for the job's workers to fill. */
gboolean fractal_histogram_allocate(FractalHistogram *histogram, const FractalJob *job,
                                    guint halves, GError **error);
void fractal_histogram_free(FractalHistogram *histogram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalHistogram, fractal_histogram_free)

/* A FractalCountFunc whose data is a histogram. */
guint64 fractal_histogram_count(gconstpointer data, gint x, gint y, guint channel);

/* The densities of n pixels of a row, with channels side by side. Runs on any thread. */
void fractal_histogram_read(const FractalHistogram *histogram, gint x, gint y, gint n,
                            gfloat *densities);
/* Likewise, but the first half's densities less the second's. */
void fractal_histogram_read_noise(const FractalHistogram *histogram, gint x, gint y, gint n,
                                  gfloat *differences);

/* Hands the sink the densities of the whole picture, as floats. */
gboolean fractal_histogram_measure(const FractalHistogram *histogram, const FractalJob *job,
                                   const FractalSink *sink, GError **error);
