/* The weighted count of the orbit points in each pixel. */
#pragma once

#include "density/counters.h"
#include "density/noise.h"
#include "picture/renderer.h"

typedef struct {
    FractalOrbits orbits;
    FractalPlot plot;
    gsize area;
    /* With two, each hit goes to one at random, and their difference shows the noise at each place.
     */
    guint halves;
    /* In each half, a picture for each shell; see fractal_orbits_get_shell(). */
    FractalCounters *shells;
    guint64 rounds; /* of draws, so far */
    gdouble unit;   /* the density that a count of 1 in each round stands for */
    FractalNoise *noise;
} FractalHistogram;

/* It has no shells until they are allocated, for the job's workers to fill. */
FractalHistogram *fractal_histogram_new(const FractalJob *job, const FractalRequest *request,
                                        GError **error);
gboolean fractal_histogram_allocate(FractalHistogram *histogram, const FractalJob *job,
                                    guint halves, GError **error);
void fractal_histogram_free(FractalHistogram *histogram);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalHistogram, fractal_histogram_free)

/* A FractalCountFunc for one. */
guint64 fractal_histogram_count(gconstpointer data, gint x, gint y, guint channel);

/* The densities of part of a row, with channels side by side. Runs on any thread. */
void fractal_histogram_read(const FractalHistogram *histogram, gint x, gint y, gint n,
                            gfloat *densities);
/* The same for one half less the other. */
void fractal_histogram_read_noise(const FractalHistogram *histogram, gint x, gint y, gint n,
                                  gfloat *differences);
