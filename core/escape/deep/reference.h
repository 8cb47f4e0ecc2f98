/* A reference orbit as the kernels read it. They follow each point as a small delta from it. */
#pragma once

#include "plane/iteration.h"

/* One Z of the orbit. Each part is value * 2^exponent; the exponent is 0 unless a double is too
 * short for it. */
typedef struct {
    gdouble re, im;
    gint32 re_exponent, im_exponent;
    /* radius^2 - |Z|^2, where that is too small for doubles to tell who escapes; else NAN. */
    gfloat margin;
    gint32 margin_exponent;
} FractalReferencePoint;

/* A real 2 x 2 matrix, times 2^exponent. */
typedef struct {
    gdouble m[2][2];
    gint64 exponent;
} FractalLinear;

/* A linear approximation: many steps as one, z <- A z + B dc, for deltas below the limits. Sizes
 * are base 2 logarithms. */
typedef struct {
    FractalLinear a, b;
    gdouble z_limit, c_limit;
    gdouble growth;  /* of A */
    gdouble nearest; /* the least |Z| on the way */
} FractalApproximation;

/* Approximation i of level k starts at Z_(1 + i * span), where span is FRACTAL_SHORTEST_SPAN << k.
 */
#define FRACTAL_SHORTEST_SPAN 8
#define FRACTAL_APPROXIMATION_LEVELS 29

typedef struct {
    FractalReferencePoint *points;
    guint32 last;    /* the index of the last point */
    gdouble nearest; /* log2 of the least |Z| after Z0 */
    FractalApproximation *approximations[FRACTAL_APPROXIMATION_LEVELS];
} FractalReference;

static inline gsize fractal_reference_count_approximations(const FractalReference *reference,
                                                           guint level)
{
    return (MAX(reference->last, 1) - 1) / FRACTAL_SHORTEST_SPAN >> level;
}

#define FRACTAL_SERIES_TERMS 8

/* The delta at one point as a polynomial in the point's own delta d: the sum of
 * terms[k] * (d / radius)^(k + 1), for |d| up to the radius. */
typedef struct {
    guint32 at;     /* 0 if there is no series */
    gdouble radius; /* in the units of a batch's points */
    gdouble re[FRACTAL_SERIES_TERMS], im[FRACTAL_SERIES_TERMS];
    gdouble growth; /* log2 of the derivative up to there */
} FractalSeries;

/* All that the kernel needs for a deep view. */
typedef struct {
    const FractalReference *start;    /* the orbit of the reference point */
    const FractalReference *critical; /* the orbit of 0: the same, except for a Julia set */
    gint64 exponent;                  /* a batch's points are deltas, in units of 2^exponent */
    gdouble c_re, c_im;               /* near enough, for orbits that have escaped */
    gdouble settled;        /* an orbit whose derivative falls below 2^settled is inside */
    gdouble *statistics[2]; /* for start and critical, if there is a statistic of the outside */
    FractalSeries series;
    /* For an image trap: how many points before each, of start and critical, land on its picture;
     * and log2 of the distance between the orbits of two pixels, less their growth. */
    guint32 *landings[2];
    gdouble spread;
} FractalPerturbation;

/* The size of 0, as an exponent: below that of any delta, and safe to multiply by a power. */
#define FRACTAL_NO_SIZE (-((gint64)1 << 40))

static inline gint64 fractal_exponent_of(gdouble value, gint64 exponent)
{
    return value == 0 ? FRACTAL_NO_SIZE : exponent + __builtin_ilogb(value) + 1;
}

/* Both parts of Z are below 2 to this power. */
static inline gint64 fractal_reference_point_exponent(const FractalReferencePoint *w)
{
    return MAX(fractal_exponent_of(w->re, w->re_exponent),
               fractal_exponent_of(w->im, w->im_exponent));
}
